package org.alogfs.internal.alogfs;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.alogfs.internal.protocol.FileNames;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "logd", description = "Serve logd's sockets alone, with no FUSE and no privilege.")
final class LogdCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "SOCKET_DIR",
      description = "Where to put them. Default: /dev/socket.")
  private Path directory = FileNames.DEFAULT_SOCKETS;

  @Mixin private MountOptions options;
  @Mixin private Background background;

  @Override
  public Integer call() throws InterruptedException {
    background.serve(options.toServerOptions(null, directory, spec.commandLine()), options.journal);
    return 0;
  }
}
