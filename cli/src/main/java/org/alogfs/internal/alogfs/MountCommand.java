package org.alogfs.internal.alogfs;

import java.util.concurrent.Callable;
import org.alogfs.internal.server.Server;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "mount", description = "Mount the device, and return once its nodes answer.")
final class MountCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private DirectoryParameter directory;
  @Mixin private MountOptions options;

  @Option(names = "--foreground", description = "Stay until a signal or 'alogfs unmount' ends it.")
  private boolean foreground;

  @Override
  public Integer call() throws InterruptedException {
    new Server(options.toServerOptions(directory.get(), spec.commandLine())).serve(this::ready);
    return 0;
  }

  private void ready() {
    if (!foreground && Launcher.isWaiting()) {
      Launcher.detach(Launcher.logsToJournal());
      Launcher.reportReady(0);
    }
  }
}
