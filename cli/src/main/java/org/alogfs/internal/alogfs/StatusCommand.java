package org.alogfs.internal.alogfs;

import java.nio.file.Path;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.server.DeviceStatus;
import org.alogfs.internal.server.ServerClient;

/** 'alogfs status'. */
final class StatusCommand {
  private StatusCommand() {}

  static void run(Arguments arguments) {
    boolean json = arguments.has(Option.JSON);
    Path path = ServerDirectory.asGiven(arguments.directory());
    try {
      path = ServerDirectory.find(arguments.directory()).toAbsolutePath();
      DeviceStatus status = new ServerClient(path).status();
      System.out.println(json ? StatusJson.up(path, status) : StatusTable.of(path, status));
    } catch (UserError down) {
      if (json) {
        System.out.println(StatusJson.down(path, String.valueOf(down.getMessage())));
      }
      throw down;
    }
  }
}
