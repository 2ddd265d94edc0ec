package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Bursts;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Confinement;
import org.alogfs.tests.harness.Dump;
import org.alogfs.tests.harness.GuestFacts;
import org.alogfs.tests.harness.Guests;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.HostProcess;
import org.alogfs.tests.harness.Json;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What a guest of 'alogfs run --rom' has around it, and how it looks from outside. */
class RomProcessTest {
  private static final String DEVICES =
      "__properties__ event-log-tags fd kmsg null pmsg0 ptmx pts random socket stderr stdin stdout"
          + " tty urandom zero";
  private static final String ID_AFTER_TAKING_RADIOS = "run:nsenter -S 1001 -G 1001 id -u";

  @AutoClose private final Host host = new Host();
  private final Dump dump = GuestFacts.prepare(new Dump(host, "dump"), "system");

  @Test
  void evenTheRealRootGetsNothingOfTheHostsToActOn() {
    host.write("/dev/socket/vold", "");
    host.write("/dev/block/sda", "");
    host.run("cp", "/dev/null", "/dev/__properties__");

    new GuestFacts()
        .expect("/dev", "list:/dev", DEVICES)
        .expect("the host's sockets", "read:/dev/socket/vold", "absent")
        .expect("the host's properties", "run:test -s /dev/__properties__ && echo ours", "ours")
        .expect("a device's mode", "run:chmod 600 /dev/null || echo refused", "refused")
        .expect("a device", "write:/dev/null", "done")
        .expect("/sys", "list:/sys", "")
        .expect("the kernel's settings", "run:(: >>/proc/sys/net/ipv4/ip_forward) || echo no", "no")
        .expect("the way through /proc", "read:/proc/1/root/etc/passwd", "absent")
        .expect("the network", "list:/proc/sys/net/ipv4/conf", "all default lo")
        .expect(
            "its loopback",
            "run:ip link show lo | (read -r _ _ f _; echo $f)",
            "<LOOPBACK,UP,LOWER_UP>")
        .expect("the user namespace", "read:/proc/self/uid_map", "0 0 4294967294")
        .expect("a daemon's own uid", ID_AFTER_TAKING_RADIOS, "1001")
        .expect("the pid namespace", "read:/proc/1/comm", "alogfs-reaper")
        .expect("Android's variables", "env:ANDROID_DATA", "/data")
        .expect("the host's", "env:LD_LIBRARY_PATH", "unset")
        .expect("the user's", "env:VERBOSE", "1")
        .checkIn(dump, run -> run.env("LD_LIBRARY_PATH", "/opt").env("VERBOSE", 1), "--logd-only");
  }

  @Test
  void daemonWithItsOwnUidWritesToScratchDirectoriesThatTheDumpHasToo() {
    dump.directory("cache").file("data/misc/old", "");
    String asRadio = "run:nsenter -S 1001 -G 1001 sh -c 'echo >%s/new && echo done'";

    new GuestFacts()
        .expect("an empty mount point", asRadio.formatted("/cache"), "done")
        .expect("a directory with files", asRadio.formatted("/data/misc"), "done")
        .expect("one that the dump lacks", asRadio.formatted("/metadata"), "done")
        .checkIn(dump, run -> run);
  }

  @Test
  void onlyARomWithoutLogdNeedsFuse() {
    dump.copy("system/bin/rild", Guests.forCpu("aarch64"));
    host.run("chmod", "600", "/dev/fuse");
    dump.run("rild", "logdw").asUser(USER).run().failedWith("cannot open /dev/fuse");

    dump.file("system/bin/logd", "");
    assertThat(dump.run("rild", "logdw").asUser(USER).run().err())
        .as("for a user who may not open it")
        .isEqualTo("logdw\n");
    assertThat(dump.run("rild", "/dev/log/main").run().err())
        .as("root still gets the nodes")
        .isEqualTo("/dev/log/main\n");
  }

  @Test
  void childFor32BitX86RunsWhetherOrNotTheKernelCanRunIt() {
    dump.copy("system/bin/child", Guests.forCpu("i386"));

    assertThat(dump.run("--", "sh", "-c", "child logdw").run().err()).isEqualTo("logdw\n");
  }

  @Test
  void guestGetsThe32BitPersonalityEvenWhereTheKernelRefusesIt() {
    dump.link("system/bin/linux32", "toybox");

    new GuestFacts()
        .expect("what 32-bit bionic asks for", "run:linux32 sh -c 'echo granted'", "granted")
        .checkIn(dump, run -> run.under(Confinement.NO_PERSONALITY.words()));
    new GuestFacts()
        .expect("the personality on other hosts", "read:/proc/self/personality", "00000000")
        .checkIn(dump, run -> run);
  }

  @Test
  void ordinaryUsersGuestMayAskForAnotherIdAndKeepTheNetwork() {
    String ours = host.run("readlink", "/proc/self/ns/net").strip();

    new GuestFacts()
        .expect("the network namespace", "link:/proc/self/ns/net", ours)
        .expect("setgroups, setgid and setuid, which do nothing", ID_AFTER_TAKING_RADIOS, "0")
        .expect("chown", "run:chown 1001:1001 /data/misc && echo done", "done")
        .checkIn(dump, run -> run.asUser(USER), "--net");
  }

  @Test
  void writersWaitUnderQemuAndKmsgIsShownAndTheStatusPasses() {
    dump.copy("system/bin/burst", Guests.burstForCpu("armv7a"));
    String script = "burst 20000; echo '<3>apexd: last words' >/dev/kmsg; exit 7";

    Result run = dump.run("--", "sh", "-c", script).asUser(USER).run();

    List<String> shown = run.err().lines().toList();
    Bursts.assertNumbered(shown.subList(0, shown.size() - 1), 20_000);
    assertThat(shown).last().as("the entry of /dev/kmsg").isEqualTo("last words");
    assertThat(run.status()).as("the status").isEqualTo(7);
  }

  @Test
  void withoutABinfmtMiscOfItsOwnItRunsTheCommandAndSaysWhatChildrenNeed() {
    dump.withRuntime("system", "armv7a")
        .copyUnknownToBinfmt("system/bin/interpreter", Guests.dynamicFor("armv7a"))
        .file("system/bin/script", "#! /system/bin/interpreter ?/system\n");
    Path oldKernel = Clients.build("clients/old_kernel.c", "-shared", "-fPIC");

    Result run = dump.run("script", "logdw").env("LD_PRELOAD", oldKernel).run();

    assertThat(Bursts.entries(run)).as("the interpreter's entries").endsWith("logdw");
    assertThat(Bursts.remarks(run)).singleElement().asString().contains("Linux 6.7", "binfmt");
  }

  @Test
  void pidsMakeSenseInsideAndOutAndASignalEndsEverything() {
    dump.copy("system/bin/rild", Guests.burstForCpu("aarch64"))
        .copy("system/bin/other", Guests.forCpu("aarch64"));
    host.command("tee", "/proc/sys/kernel/ns_last_pid").input("30000").output();
    String script = "other logdw; sleep 100 & echo $$; exec rild 1 last";
    Running run =
        dump.run("--pid-file", "home/pid", "--", "sh", "-c", script)
            .asUser(USER)
            .interactive()
            .start();
    run.awaitError("1\n");
    String insidePid = run.out().lines().findFirst().orElseThrow();
    HostProcess guest = host.processesNamed("rild").get(0);

    Json entry = new Json(logcat(run.pid(), "--process", "rild", "-v", "json").output());
    assertThat(entry.get(".pid")).as("the entry's pid").isEqualTo(insidePid).hasSizeLessThan(4);
    assertThat(entry.get(".uid")).as("the entry's uid").isEqualTo("0");
    assertThat(logcat(guest.pid(), "--pid", guest.pid()).lines())
        .as("by our pid")
        .containsExactly("1");
    assertThat(logcat(run.pid(), "--pid", insidePid).lines()).as("by its own").containsExactly("1");
    assertThat(host.processesNamed("alogfs"))
        .as("the pid file names the server as we know it")
        .contains(host.process(Long.parseLong(host.read("home/pid").strip())));

    run.signal("TERM");
    assertThat(run.finish().status()).as("the status").isEqualTo(128 + 15);
    for (String name : List.of("sleep", "java", "alogfs", "alogfs-wait", "alogfs-reaper")) {
      assertThat(host.processesNamed(name)).as("what is left of %s", name).isEmpty();
    }
  }

  @Test
  void romsPropertiesAndEventTagsReachTheServerAndTheGuestMaySetMore() {
    dump.file("system/build.prop", "ro.product.system.model=One\nro.a=rom\nro.b=rom\nro.c=rom\n")
        .file("system/etc/event-log-tags", "42 answer (value|1)\n")
        .copy("system/bin/guest", Guests.forThisCpu())
        .copy("system/bin/setprop", Clients.build("clients/setprop.c", "-static"));
    host.write("more.prop", "ro.b=file\nro.c=file\n");
    String script = "SOCKETS=/dev/socket setprop new log.tag.X S; guest event; cat";
    List<String> options = List.of("--prop", "ro.c=given", "--prop-file", "more.prop");
    Running run =
        dump.run(options, "--", "sh", "-c", script)
            .asUser(USER)
            .env("ANDROID_PRINTF_LOG", "tag")
            .interactive()
            .start();
    run.awaitError("answer");

    assertThat(host.command("alogfs", "getprop", "--dir", "pid:" + run.pid()).lines())
        .contains("[ro.product.model]: [One]", "[ro.a]: [rom]", "[ro.b]: [file]", "[ro.c]: [given]")
        .as("what the guest has set")
        .contains("[log.tag.X]: [S]");
  }

  @Test
  void propertyFileThatTheUserMayNotReadIsNamedWithARemedy() {
    dump.file("vendor/build.prop", "ro.a=rom\n").file("system/etc/event-log-tags", "42 answer\n");
    host.run("chmod", "600", "dump/vendor/build.prop", "dump/system/etc/event-log-tags");

    Result run = dump.run("--", "sh", "-c", "echo ran").asUser(USER).run();

    assertThat(run.succeeded()).as("the command").isEqualTo("ran\n");
    assertThat(run.err().lines())
        .as("the warning")
        .containsExactly(
            "alogfs: in the ROM, cannot read /vendor/build.prop: Permission denied. Its properties"
                + " are left out. Make it readable, or run as root.");
  }

  private Command logcat(long process, Object... options) {
    return host.command("logcat", "--dir", "pid:" + process, "-d", "-b", "main", options)
        .env("ANDROID_PRINTF_LOG", "raw")
        .asUser(USER);
  }
}
