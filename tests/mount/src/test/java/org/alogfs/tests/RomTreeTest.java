package org.alogfs.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Dump;
import org.alogfs.tests.harness.GuestFacts;
import org.alogfs.tests.harness.Guests;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The root that 'alogfs run --rom' makes, from dumps of each shape. */
class RomTreeTest {
  /** The guest's arguments, and also the messages that it then logs. */
  private static final List<String> BOTH_DOORS = List.of("/dev/log/main", "logdw");

  private static final byte[] CYGWIN_LINK_TO_PARENT =
      "!<symlink>\377\376.\0.\0\0\0".getBytes(ISO_8859_1);

  @AutoClose private final Host host = new Host();
  private final Dump dump = new Dump(host, "a dump, v1:2");

  @Test
  void folderThatIsSystemItselfHasVendorInside() {
    dump.withRuntime(".", "armv7a").copy("vendor/bin/rild", Guests.dynamicFor("armv7a"));

    Result run = dump.run("--", "rild", BOTH_DOORS, "?/vendor/bin/rild").run();

    run.succeeded();
    assertThat(run.err().lines()).isEqualTo(BOTH_DOORS);
  }

  @Test
  void ramdiskLiesBesideSystem() {
    GuestFacts.prepare(dump, "system")
        .file("boot/ramdisk/init.environ.rc", "on init\n    export BOOTCLASSPATH /a.jar:/b.jar\n")
        .file("boot/ramdisk/sbin/adbd", "in the ramdisk")
        .directory("boot/ramdisk/vendor")
        .file("vendor/odm/etc/which", "odm in vendor")
        .file("system/etc/default-shell", "/system/bin/sh")
        .file("system/bin/am", "echo no interpreter is named")
        .link("system/etc/hosts", "/etc/passwd")
        .link("product", "/usr");

    new GuestFacts()
        .expect("the ramdisk's files", "read:/sbin/adbd", "in the ramdisk")
        .expect("its exports", "env:BOOTCLASSPATH", "/a.jar:/b.jar")
        .expect("a partition inside vendor", "read:/odm/etc/which", "odm in vendor")
        .expect("vendor's old place", "link:/system/vendor", "/vendor")
        .expect("a setting, where links are real", "link:/etc/default-shell", "none")
        .expect("a script without #! or mode", "run:am", "no interpreter is named")
        .expect("a link to a file of the host's", "read:/etc/hosts", "absent")
        .expect("a partition that is such a link", "list:/product/", "")
        .checkIn(dump, run -> run);
  }

  @Quick
  @Test
  void systemAsRootFromGitRunsForAUserWhoMayOnlyReadIt() throws IOException {
    GuestFacts.prepare(dump, "system/system")
        .withPackedRuntime("system/system")
        .link("system/etc", "/system/etc")
        .link("system/default.prop", "system/etc/prop.default")
        .link("system/odm/etc", "/vendor/odm/etc")
        .directory("system/vendor")
        .link("system/system/vendor", "/vendor")
        .link("system/system/etc/wifi", "/vendor/etc/wifi")
        .file("system/system/etc/prop.default", "ro.secure=1")
        .file("system/system/etc/port", "/dev/ttyS0")
        .file("system/system/product/etc/which", "product in system")
        .file("vendor/etc/wifi/driver", "wlan")
        .file("vendor/lib/modules.load", "wlan.ko\n")
        .file("vendor/lib/wlan.ko", "")
        .copy("vendor/bin/hw/rild", Guests.dynamicFor("aarch64"))
        .file(".git/HEAD", "")
        .asGitKeepsIt();
    Files.write(host.path("a dump, v1:2/vendor/etc/up"), CYGWIN_LINK_TO_PARENT);
    List<String> before = dump.state();

    Result run =
        new GuestFacts()
            .expect("a child for another CPU", "run:/vendor/bin/hw/rild logdw && echo ran", "ran")
            .expect("a link at the top", "read:/default.prop", "ro.secure=1")
            .expect("a link to another partition", "read:/etc/wifi/driver", "wlan")
            .expect("a link as Cygwin writes it", "link:/vendor/etc/up", "..")
            .expect("a setting that names a device", "read:/etc/port", "/dev/ttyS0")
            .expect("a list that names a file", "link:/vendor/lib/modules.load", "none")
            .expect("a partition inside system", "read:/product/etc/which", "product in system")
            .expect("git's own files", "read:/.git/HEAD", "absent")
            .expect("/data", "write:/data/misc/new", "done")
            .expect("a new file in a partition", "write:/vendor/etc/wifi/new", "done")
            .checkIn(dump, command -> command.asUser(USER));

    assertThat(run.err()).as("the child's entry, and no warning").isEqualTo("logdw\n");
    assertThat(dump.state()).as("the dump").isEqualTo(before);
  }

  @Test
  void flattenedApexesGoByTheirManifestsAndRootReadsAnyUsersDump() {
    String runtime = "system/apex/com.android.runtime.release/";
    GuestFacts.prepare(dump, "system")
        .link("system/bin/linker64", "/apex/com.android.runtime/bin/linker64")
        .link("system/lib64/libc.so", "/apex/com.android.runtime/lib64/bionic/libc.so")
        .file(runtime + "apex_manifest.json", "{\n  \"name\": \"com.android.runtime\"\n}")
        .copy(runtime + "bin/linker64", Guests.linkerFor("aarch64"))
        .copy(runtime + "lib64/bionic/libc.so", Guests.libraryFor("aarch64", "libc.so"))
        .file("system_ext/apex/vndk.current/apex_manifest.pb", "\n\010vndk.v30\020\001")
        .copy("data/nativetest/test", Guests.dynamicFor("aarch64"))
        .file("system/etc/hosts", "localhost");
    host.run("chmod", "644", "a dump, v1:2/data/nativetest/test");
    host.run("chown", "-hR", USER, "a dump, v1:2");
    host.run("chmod", "-R", "go=", "a dump, v1:2");
    List<String> before = dump.state();

    new GuestFacts()
        .expect("the apexes", "list:/apex", "com.android.runtime vndk.v30")
        .expect("a file of the dump", "write:/etc/hosts", "done")
        .expect("what was written", "read:/etc/hosts", "localhostwritten")
        .checkIn(dump, run -> run);
    Result notExecutable = dump.run("--", "/data/nativetest/test", "logdw").run();

    assertThat(notExecutable.err()).as("a command outside bin").isEqualTo("logdw\n");
    assertThat(dump.state()).as("the dump").isEqualTo(before);
  }

  @Test
  void linkerLooksInVendorFirstForAVendorsProgramAndInSystemFirstForOthers() {
    dump.withShell("system").directory("vendor/lib64").directory("system/apex/i18n/lib64");
    String everywhere =
        "/system/${LIB}:/vendor/${LIB}:/apex/i18n/${LIB}:/vendor/${LIB}/hw:/vendor/${LIB}/egl";

    assertThat(dump.run("cat", "/linkerconfig/ld.config.txt").lines())
        .containsExactly(
            "dir.vendor = /vendor/",
            "dir.all = /system/",
            "dir.all = /apex/",
            "dir.all = /data/",
            "[vendor]",
            "additional.namespaces = system",
            "namespace.default.visible = true",
            "namespace.default.search.paths = /odm/${LIB}:/vendor/${LIB}:/vendor/${LIB}/hw"
                + ":/vendor/${LIB}/egl:/vendor/${LIB}/vndk-sp:/vendor/${LIB}/vndk"
                + ":/apex/com.android.vndk.${VNDK_APEX_VER}/${LIB}",
            "namespace.default.links = system",
            "namespace.default.link.system.allow_all_shared_libs = true",
            "namespace.system.links = default",
            "namespace.system.link.default.shared_libs = libc.so:libdl.so:libm.so",
            "namespace.system.search.paths = " + everywhere,
            "[all]",
            "namespace.default.search.paths = " + everywhere);
  }

  @Test
  void linksToTheRuntimeMayBeLostAndPartitionsMayHaveTheirSlot() {
    dump.copy("system_a/system/bin/bootstrap/linker64", Guests.linkerFor("aarch64"))
        .copy("system_a/system/lib64/bootstrap/libc.so", Guests.libraryFor("aarch64", "libc.so"))
        .file("system_a/system/bin/linker64", "")
        .copy("vendor_a/vendor/bin/hw/rild", Guests.dynamicFor("aarch64"));

    assertThat(dump.run("rild", "?/system/lib64/libc.so").run().succeededQuietly()).isEmpty();
  }

  @Test
  void userNeedNotBeAllowedToListThePrograms() {
    dump.withPackedRuntime("system").copy("system/bin/rild", Guests.dynamicFor("aarch64"));
    host.run("chmod", "751", "a dump, v1:2/system/bin", "a dump, v1:2/system/bin/bootstrap");

    assertThat(dump.run("rild", "logdw").asUser(USER).run().err()).isEqualTo("logdw\n");
  }

  @Test
  void absoluteLinksLoseTheDirectoryThat7ZipPutBeforeThem() {
    String system = "/home/me/out/system";
    GuestFacts.prepare(dump, "system/system")
        .link("system/system/bin/linker64", system + "/apex/com.android.runtime/bin/linker64")
        .link("system/init", system + "/system/bin/init")
        .link("vendor/etc/wifi", "/home/me/out/vendor/odm/etc/wifi")
        .link("vendor/etc/persist", "/mnt/vendor/persist");

    new GuestFacts()
        .expect("in system", "link:/bin/linker64", "/apex/com.android.runtime/bin/linker64")
        .expect("at the top", "link:/init", "/system/bin/init")
        .expect("in another partition", "link:/vendor/etc/wifi", "/odm/etc/wifi")
        .expect(
            "a link that is as on the device", "link:/vendor/etc/persist", "/mnt/vendor/persist")
        .checkIn(dump, run -> run);
  }

  /** A user namespace cannot lay an overlay on a directory with a mount in it. */
  @Test
  void withoutAnOverlayTheDumpIsRepairedByReadOnlyBinds() {
    GuestFacts.prepare(dump, "system")
        .withPackedRuntime("system")
        .copy("system/bin/rild", Guests.dynamicFor("aarch64"))
        .file("system/build.prop", "")
        .file("system/app/One/One.apk", "passed over")
        .directory("system/etc/mounted")
        .asGitKeepsIt();
    Path mounted = host.path("a dump, v1:2/system/etc/mounted");
    host.run("mount", "-t", "tmpfs", "-o", "noexec", "inner", mounted);
    dump.file("system/etc/mounted/file", "in a mount");
    List<String> before = dump.state();

    Result run =
        new GuestFacts()
            .expect("a repaired program", "run:rild logdw && echo ran", "ran")
            .expect("an application", "read:/system/app/One/One.apk", "passed over")
            .expect("the inner mount", "read:/etc/mounted/file", "in a mount")
            .expect("a script's remount", "run:mount -o remount,bind,rw /system/build.prop", "")
            .expect("a file of the dump", "write:/system/build.prop", "refused")
            .expect("one in the inner mount", "write:/etc/mounted/file", "refused")
            .expect("/data", "write:/data/new", "done")
            .checkIn(dump, command -> command);

    assertThat(run.err()).containsOnlyOnce("no overlay can be mounted");
    assertThat(dump.state()).as("the dump").isEqualTo(before);
  }
}
