package org.alogfs.tests.harness;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a server's clients find it: a mount, a socket directory, or both.
 *
 * @param entering the words that take a command into the namespaces in which these paths hold
 */
record Endpoints(Host host, @Nullable Path mountPoint, @Nullable Path sockets, List<?> entering) {
  /** Returns what a client has for its ALOGFS_DIR. */
  Path dir() {
    return mountPoint != null ? mountPoint : requireNonNull(sockets);
  }

  Command command(Object... words) {
    Command command = host.command(entering, words).env("ALOGFS_DIR", dir());
    return sockets == null ? command : command.env("SOCKETS", sockets);
  }
}
