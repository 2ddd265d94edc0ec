package org.alogfs.internal.alogfs;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "mount", description = "Mount the device, and return once its nodes answer.")
final class MountCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description = "Where to put the nodes. Default: $ALOGFS_DIR, else /dev/log.")
  private @Nullable Path directory;

  @Option(
      names = "--logd",
      paramLabel = "SOCKET_DIR",
      description = "Also serve logd's sockets, for Android 5 and later.")
  private @Nullable Path sockets;

  @Mixin private MountOptions options;
  @Mixin private Background background;

  @Override
  public Integer call() throws InterruptedException {
    Path point = DirectoryParameter.asGiven(directory);
    background.serve(options.toServerOptions(point, sockets, spec.commandLine()), options.journal);
    return 0;
  }
}
