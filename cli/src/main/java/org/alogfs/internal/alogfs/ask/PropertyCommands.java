package org.alogfs.internal.alogfs.ask;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.alogfs.internal.alogfs.options.Arguments;
import org.alogfs.internal.alogfs.options.Option;
import org.alogfs.internal.client.ControlClient;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logd.CommandTable;
import org.alogfs.internal.logd.PropertyProblem;
import org.alogfs.internal.properties.Properties;
import org.alogfs.internal.protocol.PropertyArea;
import org.alogfs.internal.protocol.Replies;

/** 'alogfs setprop' and 'alogfs getprop'. */
public final class PropertyCommands {
  private PropertyCommands() {}

  public static void set(Arguments arguments) {
    set(server(arguments), arguments.operands().get(0), arguments.operands().get(1));
  }

  static void set(ServerClient server, String name, String text) {
    String value = Properties.asBytes(text);
    PropertyProblem problem = PropertyProblem.of(name, value);
    String reply = problem != null ? problem.toString() : send(server, name, value);
    if (reply.equals(Replies.NOT_PERMITTED)) {
      reply =
          "Permission denied. Run as root, as the server's owner, or as a member of its --group.";
    }
    if (!reply.equals(Replies.SUCCESS)) {
      throw new UserError("cannot set %s: %s", name, reply);
    }
  }

  private static String send(ServerClient server, String name, String value) {
    String command = "alogfs.setprop " + name + " " + ControlClient.quote(value);
    return command.length() < CommandTable.LONGEST
        ? server.command(command)
        : "a command has room for about 4,000 bytes. Give the value to a new server with --prop.";
  }

  public static void get(Arguments arguments) {
    PropertyArea area = server(arguments).propertyArea();
    if (arguments.operands().isEmpty()) {
      area.listedProperties().forEach((key, value) -> print("[" + key + "]: [" + value + "]"));
    } else {
      print(area.properties().getOrDefault(arguments.operands().get(0), ""));
    }
  }

  private static ServerClient server(Arguments arguments) {
    return new ServerClient(ServerDirectory.find(arguments.path(Option.DIR)));
  }

  private static void print(String bytes) {
    System.out.writeBytes((bytes + "\n").getBytes(ISO_8859_1));
    System.out.flush();
  }
}
