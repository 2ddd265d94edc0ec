package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Confinement;
import org.alogfs.tests.harness.Dump;
import org.alogfs.tests.harness.Guests;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What 'alogfs run --rom' says when the program cannot start. */
class RomRefusalsTest {
  private static final String CPU = "aarch64";
  private static final String EXT4_START = "\0".repeat(1080) + "S\uf000";

  @AutoClose private final Host host = new Host();
  private final Dump dump = new Dump(host, "dump");

  @Test
  void namesThePlacesOfSystemAndTheToolForAnImage() {
    dump.directory("empty");
    assertRefused(dump.run("rild").run(), 125, "system/system/bin, system/bin and bin");

    dump.file("boot.img", "ANDROID!").file("payload.bin", "CrAU");
    assertRefused(dump.run("rild").run(), 125, "dump/payload.bin", "payload-dumper-go");

    dump.file("system.img", EXT4_START);
    assertRefused(dump.run("rild").run(), 125, "dump/system.img is still packed", "debugfs");
    assertRefused(new Dump(host, "dump/system.img").run("rild").run(), 125, "debugfs");
  }

  @Test
  void namesWhereAProgramWasLookedForAndAPackedPartition() {
    dump.directory("system/bin").file("vendor.img", EXT4_START);

    assertRefused(dump.run("rild").run(), 127, "no such program", "/vendor/bin", "vendor.img");
  }

  @Test
  void saysThatVendorIsMissingWhenGivenSystemAlone() {
    dump.directory("system/bin").file("vendor/bin/hw/rild", "");

    Result run = new Dump(host, "dump/system").run("rild").run();

    assertRefused(run, 127, "no such program", "no vendor partition", "directory that holds both");
    assertThat(dump.run("absent").run().err()).as("with both").doesNotContain("no vendor");
  }

  @Test
  void namesAMissingLinkerAndWhereItsLinkLeads() {
    dump.copy("system/bin/rild", Guests.dynamicFor(CPU))
        .link("system/bin/linker64", "/apex/com.android.runtime/bin/linker64")
        .file("system/apex/com.android.runtime.apex", "PK");

    assertRefused(
        dump.run("rild").run(),
        127,
        "/system/bin/linker64 is a link to /apex/com.android.runtime/bin/linker64",
        "/system/apex/com.android.runtime.apex, which is packed",
        "/system/bin/bootstrap/linker64");
  }

  @Test
  void namesALibraryInAPackedApexUntilAFolderHasIt() {
    String library = "libstatssocket.so";
    dump.copy("system/bin/rild", Guests.dynamicFor(CPU))
        .copy("system/bin/linker64", Guests.linkerFor(CPU))
        .copy("system/lib64/libc.so", Guests.libraryFor(CPU, "libc.so", library))
        .file("system/apex/com.google.android.os.statsd.capex", "PK");
    assertRefused(
        dump.run("rild").run(),
        127,
        "/system/lib64/libc.so needs " + library,
        "com.google.android.os.statsd.capex, which is packed",
        "apex_payload.img");

    dump.copy(
        "system/apex/com.google.android.os.statsd/lib64/" + library,
        Guests.libraryFor(CPU, library));
    dump.run("rild").run().succeededQuietly();
  }

  /** System's SQLite needs ICU, and the vendor's does not. */
  @Test
  void vendorsProgramIsNotRefusedForWhatSystemsCopyOfALibraryNeeds() {
    dump.copy("system/bin/linker64", Guests.linkerFor(CPU))
        .copy("system/lib64/libc.so", Guests.libraryFor(CPU, "libc.so", "libsqlite.so"))
        .copy("system/lib64/libsqlite.so", Guests.libraryFor(CPU, "libsqlite.so", "libicu.so"))
        .copy("system/vendor/lib64/libsqlite.so", Guests.libraryFor(CPU, "libsqlite.so"))
        .file("system/apex/com.android.i18n.apex", "PK")
        .copy("system/bin/keystore", Guests.dynamicFor(CPU))
        .copy("system/vendor/bin/hw/rild", Guests.dynamicFor(CPU));

    dump.run("rild").run().succeededQuietly();
    dump.run("/system/vendor/bin/hw/rild").run().succeededQuietly();
    assertRefused(dump.run("keystore").run(), 127, "com.android.i18n.apex, which is packed");
  }

  @Test
  void namesOnlyTheVndkForWhatAVendorsProgramLacks() {
    dump.copy("system/bin/linker64", Guests.linkerFor(CPU))
        .file("system/apex/com.android.adbd.apex", "PK")
        .file("system_ext/apex/com.android.vndk.v30.apex", "PK")
        .copy("vendor/bin/hw/rild", Guests.dynamicFor(CPU));

    assertThat(dump.run("rild").run().err())
        .contains("It may be in a packed apex: /system_ext/apex/com.android.vndk.v30.apex. Unzip");
  }

  @Test
  void namesTheEmulatorsPackage() {
    dump.withRuntime("system", CPU).copyUnknownToBinfmt("system/bin/rild", Guests.dynamicFor(CPU));

    Result run = dump.run("rild").env("PATH", Tree.bin("")).run();

    assertRefused(run, 126, "qemu-aarch64-static", "qemu-user-static");
  }

  @Test
  void refusesOptionsThatDoNotFitAndAHostWithoutNamespaces() {
    dump.directory("system/bin");

    assertRefused(dump.run("--root", "dump", "rild").run(), 125, "--rom or --root, not both");
    assertRefused(host.command("alogfs", "run", "--net", "true").run(), 125, "--net is for --rom");
    assertRefused(
        dump.run("rild").under(Confinement.NO_NAMESPACES.words()).run(), 125, "user namespaces");
  }

  private static void assertRefused(Result run, int status, String... phrases) {
    run.failedWith(phrases);
    assertThat(run.status()).as("the status after: %s", run.err()).isEqualTo(status);
  }
}
