package org.alogfs.internal.alogfs;

import java.nio.file.Path;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.properties.Properties;
import org.alogfs.internal.protocol.Replies;
import org.alogfs.internal.server.ServerClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "setprop", description = "Set a property of the server, such as log.tag.TAG.")
final class SetpropCommand implements Runnable {
  @Option(names = "--dir", paramLabel = "DIR", description = DirectoryParameter.DESCRIPTION)
  private @Nullable Path directory;

  @Parameters(index = "0", paramLabel = "NAME")
  private String name = "";

  @Parameters(index = "1", paramLabel = "VALUE", description = "An empty one counts as unset.")
  private String value = "";

  @Override
  public void run() {
    String bytes = PropertyOptions.asBytes(value);
    String reply = Properties.problem(name, bytes);
    if (reply == null) {
      String quoted = bytes.replace("\\", "\\\\").replace("\"", "\\\"");
      reply =
          new ServerClient(DirectoryParameter.orDefault(directory))
              .command("alogfs.setprop " + name + " \"" + quoted + "\"");
    }
    if (reply.equals(Replies.NOT_PERMITTED)) {
      reply =
          "Permission denied. Run as root, as the server's owner, or as a member of its --group.";
    }
    if (!reply.equals(Replies.SUCCESS)) {
      throw new UserError("cannot set %s: %s", name, reply);
    }
  }
}
