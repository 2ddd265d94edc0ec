package org.alogfs.internal.alogfs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.alogfs.internal.alogfs.ask.ServerClient;
import org.alogfs.internal.client.ControlClient;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.linux.Deadline;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.logcat.ClassArchive;
import org.alogfs.internal.logcat.Echo;
import org.alogfs.internal.logd.Logd;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.server.Server;

/**
 * Goes through a server's life, without mounting, so that the class archive holds what that needs.
 */
final class ArchiveRehearsal {
  private ArchiveRehearsal() {}

  /** The command takes the words of a command line. */
  static void run(Consumer<String[]> command) throws IOException, InterruptedException {
    ClassArchive.loadJarsOf(
        ArchiveRehearsal.class,
        ControlClient.class,
        ReadContext.class,
        Server.class,
        Device.class,
        Logd.class,
        Loop.class,
        Logs.class,
        Echo.class);
    // Gets as far as finding that this is no directory.
    command.accept(new String[] {"mount", "--size=64K", "--abi=1", "/dev/null"});
    Path sockets = Files.createTempDirectory("alogfs");
    Thread server = new Thread(() -> command.accept(new String[] {"logd", sockets.toString()}));
    server.setDaemon(true);
    server.start();
    Deadline deadline = new Deadline(10);
    while (!Files.exists(sockets.resolve(FileNames.NOTICE))
        && server.isAlive()
        && deadline.pause()) {
      Thread.onSpinWait();
    }
    command.accept(new String[] {"status", "--json", sockets.toString()});
    command.accept(new String[] {"status", sockets.toString()});
    new ServerClient(sockets).requestStop();
    server.join(TimeUnit.SECONDS.toMillis(10));
    Files.delete(sockets);
  }
}
