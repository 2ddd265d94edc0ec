package org.alogfs.tests;

import static org.mockito.Mockito.mock;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.alogfs.driver.Abi;
import org.alogfs.internal.mount.EngineKind;
import org.alogfs.internal.server.Server;
import org.alogfs.internal.services.ServerOptions;

/** FaultyServer ENGINE DIR SWITCH: a server whose callbacks throw while the file SWITCH exists. */
final class FaultyServer {
  private FaultyServer() {}

  public static void main(String[] arguments) throws InterruptedException {
    ServerOptions options =
        new ServerOptions(
            Path.of(arguments[1]),
            null,
            EngineKind.valueOf(arguments[0]),
            Abi.V1,
            Map.of("main", 65536),
            null,
            null,
            false,
            null,
            false,
            null,
            new ServerOptions.LogdOptions(false, Map.of(), null, null, null, false));
    new Server(options, real -> faulty(real, Path.of(arguments[2])))
        .serve(services -> {}, handover -> System.out.println("ready"));
  }

  @SuppressWarnings("unchecked") // An object's own class is a class of its type.
  private static <T> T faulty(T real, Path faultSwitch) {
    return mock(
        (Class<T>) real.getClass(),
        call -> {
          if (Set.of("open", "handle").contains(call.getMethod().getName())
              && Files.exists(faultSwitch)) {
            throw new IllegalStateException("injected");
          }
          return call.getMethod().invoke(real, call.getArguments());
        });
  }
}
