package org.alogfs.internal.adb;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.linux.UserError;
import org.jspecify.annotations.Nullable;

/** The HOST:PORT of --listen. */
public final class ListenAddress {
  /** A starting adb server looks here for an emulator. */
  public static final String DEFAULT = "127.0.0.1:5555";

  private static final Pattern FORM = Pattern.compile("([^:\\[\\]]+|\\[[^\\[\\]]+]):(\\d{1,5})");
  private static final int MAX_PORT = 65535;
  private static final int BACKLOG = 1024;

  private ListenAddress() {}

  /** Returns null unless the text has that form. A host that is unknown stays unresolved. */
  public static @Nullable InetSocketAddress parse(String text) {
    Matcher parts = FORM.matcher(text);
    return parts.matches() && Integer.parseInt(parts.group(2)) <= MAX_PORT
        ? new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2)))
        : null;
  }

  static String format(InetSocketAddress address, int port) {
    String host = address.getHostString();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }

  static ServerSocketChannel bind(InetSocketAddress address) {
    String name = format(address, address.getPort());
    if (address.isUnresolved()) {
      throw new UserError(
          "cannot listen on %s: the host is unknown. Give --listen an address of this machine.",
          name);
    }
    // Left to choose, Java would take 0.0.0.0 for every IPv6 address as well.
    boolean isIpv6 = address.getAddress() instanceof Inet6Address;
    try {
      return ServerSocketChannel.open(
              isIpv6 ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET)
          .bind(address, BACKLOG);
    } catch (IOException | UnsupportedOperationException e) {
      boolean isTaken = String.valueOf(e.getMessage()).contains("in use");
      throw new UserError(
          "cannot listen on %s: %s. %s",
          name,
          String.valueOf(e.getMessage()),
          isTaken
              ? "End the emulator or 'alogfs adb' that has the port, or give --listen another,"
                  + " such as 127.0.0.1:5557."
              : "Give --listen an address of this machine that is up, and a port above 1023.");
    }
  }
}
