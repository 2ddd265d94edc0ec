package org.alogfs.internal.alogfs.ask;

import java.nio.file.Path;
import org.alogfs.internal.alogfs.options.Arguments;
import org.alogfs.internal.alogfs.options.Option;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.status.DeviceStatus;

/** 'alogfs status'. */
public final class StatusCommand {
  private StatusCommand() {}

  public static void run(Arguments arguments) {
    boolean json = arguments.has(Option.JSON);
    Path path = arguments.directoryOrDefault();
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
