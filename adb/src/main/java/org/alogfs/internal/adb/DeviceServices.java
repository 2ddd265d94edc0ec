package org.alogfs.internal.adb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.alogfs.internal.adb.commands.DeviceProperties;
import org.alogfs.internal.adb.commands.LiveLogs;
import org.alogfs.internal.adb.commands.LogProgram;
import org.alogfs.internal.adb.commands.LoggingProcesses;
import org.alogfs.internal.adb.commands.ProcessPrograms;
import org.alogfs.internal.adb.commands.ServerProperties;
import org.alogfs.internal.adb.shell.NotServed;
import org.alogfs.internal.adb.shell.ProgramIo;
import org.alogfs.internal.adb.shell.Shell;
import org.alogfs.internal.adb.shell.ShellPackets;
import org.alogfs.internal.adb.transport.BulkOutput;
import org.alogfs.internal.adb.transport.Duplex;
import org.alogfs.internal.adb.transport.Endpoint;
import org.jspecify.annotations.Nullable;

/** All that a peer can ask for: the services, and the programs of the shell. */
final class DeviceServices implements Endpoint {
  private static final int MAX_NAME_LENGTH = 64;

  private final DeviceProperties properties;
  private final LiveLogs logs;
  private final Shell shell;
  private final Consumer<String> reports;

  DeviceServices(Path directory, ServerProperties server, Consumer<String> reports) {
    this.reports = reports;
    properties = new DeviceProperties(server);
    logs = new LiveLogs(directory);
    LoggingProcesses processes = new LoggingProcesses(directory, logs);
    ProcessPrograms processPrograms = new ProcessPrograms(processes);
    shell =
        new Shell(
            Map.of(
                "logcat", (words, io) -> logs.logcat(words, io, () -> processes.remember(io)),
                "log", new LogProgram(directory),
                "getprop", properties::getprop,
                "setprop", (words, io) -> properties.setprop(words),
                "ps", processPrograms::ps,
                "pidof", processPrograms::pidof,
                "echo", DeviceServices::echo));
  }

  @Override
  public String banner() {
    Map<String, String> all = properties.allOrDefaults();
    StringBuilder banner = new StringBuilder("device::");
    for (String name : List.of("ro.product.name", "ro.product.model", "ro.product.device")) {
      // adb splits the banner at these three signs, and prints the values.
      String value = shortened(all.getOrDefault(name, "")).replaceAll("[:;=]|[^ -~]", "_");
      banner.append(name).append('=').append(value).append(';');
    }
    return banner.append("features=shell_v2").toString();
  }

  /** A name is such as "shell,v2,TERM=xterm,raw:COMMAND". */
  @Override
  public @Nullable Service serviceNamed(String name) {
    String[] parts = name.split(":", 2);
    List<String> head = List.of(parts[0].split(",", -1));
    String rest = parts.length > 1 ? parts[1] : "";
    return switch (head.get(0)) {
      case "shell", "exec" -> stream -> runCommandLine(rest, head, stream);
      case "log" -> stream -> followRaw(rest, stream);
      case "track-jdwp" -> DeviceServices::listNoDebuggableProcess;
      // adb prints whatever these answer.
      case "root", "unroot", "remount", "reboot", "tcpip", "usb" ->
          stream -> ProgramIo.bare(stream).print(refusalOf(head.get(0)) + "\n");
      default -> {
        reports.accept("refused a peer: " + refusalOf(head.get(0)));
        yield null;
      }
    };
  }

  private void runCommandLine(String line, List<String> options, Duplex stream) throws IOException {
    ShellPackets packets = options.contains("v2") ? new ShellPackets(stream) : null;
    ProgramIo io = packets == null ? ProgramIo.bare(stream) : packets.io();
    for (String option : options) {
      if (option.startsWith("TERM=")) {
        io.environment().put("TERM", option.substring("TERM=".length()));
      }
    }
    int status = NotServed.STATUS;
    if (options.contains("pty")) {
      // adb has made the user's terminal raw, where a line needs its return and ^C would be input.
      String refusal = "alogfs adb: there is no terminal or interactive shell. ";
      io.err().write((refusal + shell.whatIsServed() + "\r\n").getBytes(UTF_8));
    } else {
      status = shell.run(line, io);
    }
    if (packets != null) {
      packets.sendExitStatus(status);
    }
  }

  /** The stream has no place for words, so logcat's errors go to our own user. */
  private void followRaw(String log, Duplex stream) throws IOException {
    OutputStream errors =
        new BulkOutput() {
          @Override
          public void write(byte[] bytes, int offset, int length) {
            String message = LiveLogs.asOneLine(new String(bytes, offset, length, UTF_8));
            reports.accept("for a peer's log:" + shortened(log) + ": " + message);
          }
        };
    logs.followRaw(log, ProgramIo.bare(stream).withErrors(errors));
  }

  /** ddmlib leaves this open, and asks again and again if it is refused. */
  private static void listNoDebuggableProcess(Duplex stream) throws IOException {
    ProgramIo.bare(stream).print("0000");
    stream.input().transferTo(OutputStream.nullOutputStream());
  }

  private String refusalOf(String service) {
    return "alogfs adb has no service '" + shortened(service) + "'. " + shell.whatIsServed();
  }

  private static String shortened(String text) {
    return text.substring(0, Math.min(text.length(), MAX_NAME_LENGTH));
  }

  private static int echo(List<String> words, ProgramIo io) throws IOException {
    boolean endsLine = words.isEmpty() || !words.get(0).equals("-n");
    io.print(
        String.join(" ", words.subList(endsLine ? 0 : 1, words.size())) + (endsLine ? "\n" : ""));
    return 0;
  }
}
