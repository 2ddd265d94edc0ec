package org.alogfs.tests.harness;

import java.nio.file.Path;

/** The ways in which a client may meet a server. Each has a mount, to look at the logs through. */
public enum Door {
  NODES,
  NODES_BESIDE_SOCKETS,
  SOCKETS,
  /** Links to the sockets with nothing beside them, which is all that a client sees of a logd. */
  ANDROIDS_SOCKETS;

  public Mount mount(Engine engine, Object... options) {
    Mount mount = new Mount(engine);
    try {
      Object[] sockets = {"--logd", mount.scratch("sockets")};
      mount.mount(this == NODES ? new Object[0] : sockets, options);
      Command.shell("mkdir logd; ln -s ../sockets/logd{,r,w} logd")
          .in(mount.scratch(""))
          .run()
          .succeeded();
      return mount;
    } catch (RuntimeException | AssertionError e) {
      mount.close();
      throw e;
    }
  }

  /** Returns what a client has for its ALOGFS_DIR. */
  public Path dir(Mount mount) {
    return switch (this) {
      case NODES, NODES_BESIDE_SOCKETS -> mount.dir();
      case SOCKETS -> mount.scratch("sockets");
      case ANDROIDS_SOCKETS -> mount.scratch("logd");
    };
  }

  public Command command(Mount mount, Object... words) {
    return Command.of(words).env("ALOGFS_DIR", dir(mount));
  }

  public Command shell(Mount mount, String script, Object... arguments) {
    return Command.shell(script, arguments).env("ALOGFS_DIR", dir(mount));
  }
}
