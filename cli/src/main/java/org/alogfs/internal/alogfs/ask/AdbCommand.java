package org.alogfs.internal.alogfs.ask;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.alogfs.internal.adb.AdbDevice;
import org.alogfs.internal.adb.ListenAddress;
import org.alogfs.internal.adb.commands.ServerProperties;
import org.alogfs.internal.alogfs.options.Arguments;
import org.alogfs.internal.alogfs.options.Option;
import org.alogfs.internal.alogfs.options.UsageError;
import org.alogfs.internal.logcat.source.DeviceDirectory;

/** 'alogfs adb'. */
public final class AdbCommand {
  private AdbCommand() {}

  public static void run(Arguments arguments) throws IOException {
    String listen =
        Objects.requireNonNullElse(arguments.text(Option.LISTEN), ListenAddress.DEFAULT);
    InetSocketAddress address = ListenAddress.parse(listen);
    if (address == null) {
      throw new UsageError(
          "--listen takes HOST:PORT, such as 127.0.0.1:5557 or [::1]:5555, not '" + listen + "'");
    }
    Path asked = ServerDirectory.find(arguments.directory());
    // A wrong DIR shows now, and not at a peer's first command.
    new ServerClient(asked).status();
    Path logs = new DeviceDirectory(arguments.directory()).directory;
    AdbDevice.serve(logs, propertiesOf(asked), address, arguments.path(Option.KEYS));
  }

  /** Each call has a new client, since the server may have been replaced by one of another kind. */
  private static ServerProperties propertiesOf(Path directory) {
    return new ServerProperties() {
      @Override
      public Map<String, String> all() {
        return new ServerClient(directory).propertyArea().properties();
      }

      @Override
      public void set(String name, String text) {
        PropertyCommands.set(new ServerClient(directory), name, text);
      }
    };
  }
}
