package org.alogfs.tests.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The real systemd-journald, with a /run and a /var/log that belong to one {@link Host}. */
public final class Journald {
  public static final String SOCKET = "/run/systemd/journal/socket";

  private static final String SETTINGS =
      """
      [Journal]
      ReadKMsg=no
      Audit=
      Storage=volatile
      RateLimitBurst=0
      ForwardToWall=no
      """;

  private final Host host;

  /** An entry of the journal, in which a field's name may occur more than once. */
  public record Fields(List<Map.Entry<String, String>> all) {
    /** Returns the value of a field that must occur exactly once. */
    public String get(String name) {
      List<String> values =
          all.stream()
              .filter(field -> field.getKey().equals(name))
              .map(Map.Entry::getValue)
              .toList();
      assertThat(values).as("the values of %s in %s", name, all).hasSize(1);
      return values.get(0);
    }

    public boolean has(String name) {
      return all.stream().anyMatch(field -> field.getKey().equals(name));
    }
  }

  /** Prepares the host, and starts nothing. */
  public Journald(Host host) {
    this.host = host;
    host.run("mount", "-t", "tmpfs", "run", "/run");
    host.run("mount", "-t", "tmpfs", "log", "/var/log");
    host.write("/run/systemd/journald.conf.d/test.conf", SETTINGS);
    // Container images leave this file empty, which journalctl does not accept.
    if (Files.exists(host.path("/etc/machine-id"))) {
      host.write("machine-id", "0123456789abcdef0123456789abcdef\n");
      host.run("mount", "--bind", "machine-id", "/etc/machine-id");
    }
  }

  /** Returns its process, once it takes entries. */
  public HostProcess start() {
    // A network namespace keeps it from the machine's audit and udev sockets.
    Running journald = host.command("unshare", "--net", "/lib/systemd/systemd-journald").start();
    String syslog = "/run/systemd/journal/dev-log";
    Await.untilAsserted(() -> host.run("logger", "--socket", syslog, "--socket-errors=on", "up"));
    return journald.process();
  }

  public void awaitMessage(String message) {
    Await.until(
        () -> !entries("MESSAGE=" + message).isEmpty(), () -> message + " to reach the journal");
  }

  /** Returns the entries that journalctl finds for these matches, such as "PRIORITY=4". */
  public List<Fields> entries(String... matches) {
    Result export =
        host.command("journalctl", "--quiet", "--all", "--output", "export", matches).run();
    export.succeeded();
    return parseExport(export.outBytes());
  }

  /** Returns the messages that have this SYSLOG_IDENTIFIER. */
  public List<String> messagesTagged(String tag) {
    return entries("SYSLOG_IDENTIFIER=" + tag).stream().map(entry -> entry.get("MESSAGE")).toList();
  }

  /**
   * A field is a line NAME=VALUE, or else a line NAME, a 64-bit length, the value and a newline. An
   * empty line ends an entry.
   */
  private static List<Fields> parseExport(byte[] bytes) {
    String text = new String(bytes, ISO_8859_1);
    ByteBuffer lengths = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    List<Fields> entries = new ArrayList<>();
    List<Map.Entry<String, String>> fields = new ArrayList<>();
    int start = 0;
    while (start < text.length()) {
      int end = text.indexOf('\n', start);
      String[] line = text.substring(start, end).split("=", 2);
      if (start == end) {
        entries.add(new Fields(List.copyOf(fields)));
        fields.clear();
      } else if (line.length == 2) {
        fields.add(Map.entry(line[0], line[1]));
      } else {
        int valueStart = end + 1 + Long.BYTES;
        end = valueStart + (int) lengths.getLong(end + 1);
        fields.add(Map.entry(line[0], text.substring(valueStart, end)));
      }
      start = end + 1;
    }
    return entries;
  }
}
