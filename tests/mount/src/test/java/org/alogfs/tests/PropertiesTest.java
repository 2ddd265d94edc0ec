package org.alogfs.tests;

import static java.util.stream.Collectors.joining;
import static org.alogfs.tests.harness.Host.USER;
import static org.alogfs.tests.harness.LogId.EVENTS;
import static org.alogfs.tests.harness.LogId.KERNEL;
import static org.alogfs.tests.harness.LogId.MAIN;
import static org.alogfs.tests.harness.Priority.DEBUG;
import static org.alogfs.tests.harness.Priority.ERROR;
import static org.alogfs.tests.harness.Priority.FATAL;
import static org.alogfs.tests.harness.Priority.INFO;
import static org.alogfs.tests.harness.Priority.VERBOSE;
import static org.alogfs.tests.harness.Priority.WARN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Content;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.IdleRun;
import org.alogfs.tests.harness.Logd;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.ServerPlan;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Android's properties, and the kernel's log. */
class PropertiesTest {
  @AutoClose private final Host host = new Host();

  @Quick
  @Test
  void levelsFilterAtTheSocketAndFollowChanges() {
    Server server =
        host.mount("--prop", "log.tag=W", "--prop", "log.tag.Net=d").withSockets().start();
    Logd logd = server.logd();

    logd.send(MAIN, INFO, "T", "below the general level");
    logd.send(MAIN, WARN, "T", "at the general level");
    logd.send(MAIN, VERBOSE, "Net", "below the tag's level");
    logd.send(MAIN, DEBUG, "Net", "at the tag's level");
    logd.sendEvent(EVENTS, 1, 0);
    server.write("main", "\2T\0through a node\0");

    server.setprop("persist.log.tag.Net", "S");
    logd.send(MAIN, FATAL, "Net", "silenced");

    server.setprop("log.tag", "");
    logd.send(MAIN, VERBOSE, "T", "with no level");
    logd.sendEvent(EVENTS, 2, 0);

    int namedTag = logd.defineEventTag("named");
    server.setprop("log.tag.named", "E");
    logd.sendEvent(EVENTS, namedTag, 0);

    assertThat(logd.contents())
        .containsExactly(
            new Content.Text(MAIN, 0, WARN, "T", "at the general level"),
            new Content.Text(MAIN, 0, DEBUG, "Net", "at the tag's level"),
            new Content.Text(MAIN, 0, VERBOSE, "T", "through a node"),
            new Content.Text(MAIN, 0, VERBOSE, "T", "with no level"),
            new Content.Event(EVENTS, 0, 2, "0"));
    assertThat(server.status().count("logd.filtered")).as("datagrams filtered").isEqualTo(5);
  }

  @Test
  void sizesApplyAtTheStartAndOnReinit() {
    Server server =
        host.mount("--prop", "ro.logd.size=128K", "--prop", "persist.logd.size.radio=1m")
            .with("--prop", "persist.logd.size.main=7") // Too small, and so passed over.
            .withSockets()
            .start();
    Logd logd = server.logd();

    server.setprop("persist.logd.size", "100000");
    assertThat(logd.ask("getLogSize 0")).as("main's size at the start").isEqualTo("131072");
    assertThat(logd.ask("getLogSize 1")).as("radio's size at the start").isEqualTo("1048576");

    assertThat(logd.ask("reinit")).isEqualTo("success");
    assertThat(logd.ask("getLogSize 0")).as("main's size after reinit").isEqualTo("100000");
    assertThat(logd.ask("getLogSize 1")).as("radio's size after reinit").isEqualTo("1048576");

    server.command("alogfs", "setprop", "ro.logd.size", "1M").run().failedWith("only once");
  }

  @OnBothEngines
  void mountWithoutSocketsHasThemToo(Engine engine) {
    String awkwardValue = "-é \"c\" \\";
    List<String> many =
        IntStream.rangeClosed(1, 200).mapToObj(n -> "--prop=p." + n + "=x").toList();
    Server server = host.mount(many).on(engine).start();

    server.setprop("a.b", awkwardValue);

    assertThat(server.command("alogfs", "getprop").lines())
        .hasSize(many.size() + 2)
        .filteredOn(line -> !line.startsWith("[p."))
        .containsExactly("[a.b]: [" + awkwardValue + "]", "[logd.ready]: [true]");
    assertThat(server.run("alogfs", "getprop", "none")).as("an unset property").isEqualTo("\n");
  }

  @Test
  void filesAndPipesAreReadOnceAndOutliveAJvm() throws IOException {
    Path file = host.write("build.prop", "ro.a=file\nb=file\nbad\nc=file\n");
    ServerPlan plan =
        host.logd("--prop", "c=given", "--prop-file", "build.prop", "--prop-file=/dev/fd/7")
            .under(Scripts.path("with-pipe-at-7"), "ro.a=pipe");
    Result start = plan.command().run();
    start.succeeded();
    Server server = plan.awaitServer();

    Files.delete(file);
    server.killJvm();
    server.setprop("d", "later");

    assertThat(start.err()).as("the warning").contains("build.prop:3: skipped");
    assertThat(server.command("alogfs", "getprop").lines())
        .containsExactly(
            "[b]: [file]",
            "[c]: [given]",
            "[d]: [later]",
            "[logd.ready]: [true]",
            "[ro.a]: [pipe]");
    host.logd("--prop-file", "none").command().run().failedWith("none: No such file");
  }

  @Test
  void ordinaryUsersAreaIsNotTrusted() {
    Command run = host.command("alogfs", "run", "--", propertyWatcher(), "logd.ready");

    assertThat(run.asUser(USER).output()).isEqualTo("not trusted\n");
  }

  @Test
  void rootsAreaHasGroup0WhateverTheDirectorysOrTheServersGroup() {
    host.run("install", "-d", "-g", "50", "-m", "2755", "setgid");

    host.logd("--property-area", "setgid/area")
        .under("setpriv", "--regid=60", "--clear-groups")
        .start();

    assertThat(host.command("stat", "-c", "%u:%g", "setgid/area", "s/.properties").lines())
        .containsExactly("0:0", "0:0");
  }

  @Test
  void changeReachesARunningProgramThatTrustsOnlyRoot() {
    IdleRun run = new IdleRun(host, USER, "--map-root", "--prop", "log.tag.Net=W");
    Server inside = run.server();
    assertThat(inside.run("id", "-u")).as("the uid inside").isEqualTo("0\n");
    Running watcher = inside.command(propertyWatcher(), "log.tag.Net").start();
    watcher.awaitOutput("\n");

    inside.setprop("log.tag.Net", "E");

    assertThat(watcher.finish().succeeded().lines())
        .as("the values seen")
        .containsExactly("W", "E");
    run.finish().succeeded();
  }

  @Test
  void longValueIsFoundAmongThousands() {
    String longValue = "long ".repeat(100).strip();
    host.write(
        "many",
        IntStream.range(0, 5000).mapToObj(n -> "ro.vendor.p" + n + "=x\n").collect(joining()));
    Server inside = new IdleRun(host, 0, "--prop-file", "many").server();

    inside.setprop("ro.long", longValue);

    inside.command(propertyWatcher(), "ro.long").start().awaitOutput(longValue + "\n");
    assertThat(inside.command("alogfs", "getprop").lines())
        .hasSize(5002)
        .contains("[ro.long]: [" + longValue + "]");
  }

  private static Path propertyWatcher() {
    return Clients.build("clients/property.c");
  }

  @Test
  void runLeavesTheHostsOwnAreaInPlace() {
    host.write("/dev/__properties__", "the host's");

    assertThat(host.run("alogfs", "run", "--", "cat", "/dev/__properties__"))
        .isEqualTo("the host's");
  }

  @Test
  void kernelAndAuditLinesBecomeEntriesAsWritersOfAFifoComeAndGo() {
    int auditTag = 1003;
    String denial = "type=1400 audit(0.0:45): avc: denied ";
    host.run("mkfifo", "lines");
    Server server = host.mount("--kernel-log", "lines").withSockets().start();

    openWriteAndClose("lines", "<3>[    1.500000] usb 1-1: ne");
    openWriteAndClose("lines", "w\n\n");
    openWriteAndClose("lines", "6,7,2000000,-;wlan wlan0: a\\x5cb\n SUBSYSTEM=net\n");
    openWriteAndClose(
        "lines", "<5>type=1400 audit(5.250:45): avc:  denied pid=99999 comm=\"sh\" x\n");

    Await.untilAsserted(
        () ->
            assertThat(server.logd().contents())
                .containsExactly(
                    new Content.Text(KERNEL, 0, ERROR, "usb 1-1", "new"),
                    new Content.Text(KERNEL, 0, INFO, "wlan0", "a\\b"),
                    new Content.Event(EVENTS, 0, auditTag, denial + "comm=\"sh\" x"),
                    new Content.Text(MAIN, 0, WARN, "sh", denial + "x")));
    assertThat(server.asUser(7).logd().contents()).as("what an ordinary user reads").isEmpty();
  }

  private void openWriteAndClose(String fifo, String text) {
    host.command("tee", fifo).input(text).output();
  }
}
