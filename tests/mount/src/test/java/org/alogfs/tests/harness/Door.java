package org.alogfs.tests.harness;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The ways in which a client may meet a server. Each has a mount, to look at the logs through. */
public enum Door {
  NODES,
  NODES_BESIDE_SOCKETS,
  SOCKETS,
  /** Links to the sockets with nothing beside them, which is all that a client sees of a logd. */
  ANDROIDS_SOCKETS;

  /** Starts a server that has this door, with more options for 'alogfs mount'. */
  public Server start(Host host, Object... options) {
    ServerPlan plan = host.mount(options);
    Server server = (this == NODES ? plan : plan.withSockets()).start();
    if (this == ANDROIDS_SOCKETS) {
      linkSockets(host, server, dir(server));
    }
    return server;
  }

  /** Makes a directory of links to a server's sockets, so that it passes for Android's logd. */
  public static void linkSockets(Host host, Server server, Path directory) {
    List<Path> sockets =
        Stream.of("logd", "logdr", "logdw").map(server.sockets()::resolve).toList();
    host.run("mkdir", directory);
    host.run("ln", "-s", sockets, directory);
  }

  /** Returns what a client has for its ALOGFS_DIR. */
  public Path dir(Server server) {
    return switch (this) {
      case NODES, NODES_BESIDE_SOCKETS -> server.dir();
      case SOCKETS -> server.sockets();
      case ANDROIDS_SOCKETS -> server.sockets().resolveSibling("androids");
    };
  }

  /** A command that meets the server at this door. */
  public Command command(Server server, Object... words) {
    return server.command(words).env("ALOGFS_DIR", dir(server));
  }
}
