package org.alogfs.internal.alogfs;

import org.alogfs.internal.server.Unmounter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "unmount",
    description = "Remove the mount or the sockets, and end their server and blocked readers.")
final class UnmountCommand implements Runnable {
  @Mixin private DirectoryParameter directory;

  @Override
  public void run() {
    Unmounter.unmount(directory.get());
  }
}
