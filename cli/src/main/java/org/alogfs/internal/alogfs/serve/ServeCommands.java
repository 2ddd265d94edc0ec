package org.alogfs.internal.alogfs.serve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.alogfs.internal.alogfs.options.Arguments;
import org.alogfs.internal.alogfs.options.Option;
import org.alogfs.internal.logd.IntakeWarmUp;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.server.Server;
import org.alogfs.internal.services.ServerOptions;
import org.alogfs.internal.services.Services;
import org.jspecify.annotations.Nullable;

/** 'alogfs mount' and 'alogfs logd'. They let their caller go once the server is ready. */
public final class ServeCommands {
  private ServeCommands() {}

  public static void mount(Arguments arguments) throws InterruptedException {
    serve(arguments, arguments.directoryOrDefault(), arguments.path(Option.LOGD));
  }

  public static void logd(Arguments arguments) throws InterruptedException {
    serve(
        arguments,
        null,
        Objects.requireNonNullElse(arguments.directory(), FileNames.DEFAULT_SOCKETS));
  }

  private static void serve(Arguments arguments, @Nullable Path nodes, @Nullable Path sockets)
      throws InterruptedException {
    ServerOptions options =
        new ServerArguments(arguments)
            .toOptions(nodes, sockets, arguments.path(Option.KERNEL_LOG), null);
    new Server(options)
        .serve(
            server -> {
              JournalOption.addTo(server, arguments);
              // Unlike run, this server cannot make its writers wait.
              if (sockets != null) {
                warmUpSoon(server);
              }
            },
            handover -> {
              if (!arguments.has(Option.FOREGROUND) && Launcher.isWaiting()) {
                Launcher.detach(Launcher.logsToJournal());
                Launcher.reportReady(handover, 0);
              }
            });
  }

  /** After a second, so that a server which is needed only for a moment never pays for it. */
  private static void warmUpSoon(Services server) {
    Map<String, String> properties = server.properties.snapshot();
    Thread thread =
        new Thread(() -> warmUp(server.context.options(), properties), "alogfs-warm-up");
    thread.setDaemon(true);
    server.loop.after(1000, thread::start);
  }

  private static void warmUp(ServerOptions options, Map<String, String> properties) {
    try {
      IntakeWarmUp.run(options.abi(), options.store() != null, properties);
    } catch (IOException shortOfMemoryOrDescriptors) {
      // The server works without it, and only takes longer to reach its speed.
    }
  }
}
