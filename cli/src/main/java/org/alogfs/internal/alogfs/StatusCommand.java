package org.alogfs.internal.alogfs;

import java.nio.file.Path;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.server.DeviceStatus;
import org.alogfs.internal.server.ServerClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "status",
    description = "Show each log and its readers; fail if the device is down.")
final class StatusCommand implements Runnable {
  @Mixin private DirectoryParameter directory;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  public void run() {
    Path path = directory.asGiven();
    try {
      path = directory.get().toAbsolutePath();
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
