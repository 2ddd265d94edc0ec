package org.alogfs.internal.adb;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import org.alogfs.internal.adb.commands.ServerProperties;
import org.alogfs.internal.adb.keys.KeyFile;
import org.alogfs.internal.adb.transport.PeerListener;
import org.jspecify.annotations.Nullable;

/** 'alogfs adb': shows one server to adb as a device. */
public final class AdbDevice {
  private AdbDevice() {}

  /** Serves until the process is ended. Takes null for the user's own key. */
  public static void serve(
      Path directory, ServerProperties properties, InetSocketAddress address, @Nullable Path keys)
      throws IOException {
    Reports reports = new Reports(System.err::println, System::nanoTime);
    KeyFile keyFile = KeyFile.open(keys, reports);
    DeviceServices services = new DeviceServices(directory, properties, reports);
    try (ServerSocketChannel channel = ListenAddress.bind(address)) {
      String bound = ListenAddress.format(address, channel.socket().getLocalPort());
      if (!address.getAddress().isLoopbackAddress()) {
        reports.accept(
            ("other machines can reach " + bound + ", and what adb sends is not encrypted.")
                + " An ssh tunnel is safer: see 'man alogfs'.");
      }
      reports.accept(
          ("serving " + directory + " to adb on " + bound + ".")
              + (" If 'adb devices' does not list it, run 'adb connect " + bound + "'."));
      new PeerListener(keyFile, services, reports).serve(channel);
    }
  }
}
