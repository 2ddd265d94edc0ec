package org.alogfs.tests.harness;

import java.nio.file.Path;
import java.util.List;

/** Namespaces inside a host's own, as a container has. They last as long as the host. */
public final class InnerNamespaces {
  private final Host host;
  private final List<?> entering;

  /** Takes the options of unshare that say which are new, such as --pid. */
  public InnerNamespaces(Host host, String... kinds) {
    this.host = host;
    // As the first process of a pid namespace, bash reaps its orphans.
    Running unshare =
        host.command("unshare", kinds, "--fork", "bash", Scripts.path("idle"))
            .interactive()
            .start();
    unshare.awaitOutput("\n");
    Path pids = unshare.process().procFile("ns/pid_for_children");
    entering = List.of("nsenter", "--target", unshare.pid(), "--mount", "--wd", "--pid=" + pids);
  }

  /** A command that runs inside, as root, in the host's working directory. */
  public Command command(Object... words) {
    return host.command(entering, words);
  }

  /** Runs a command that must succeed, and returns its output. */
  public String run(Object... words) {
    return command(words).output();
  }

  /** Returns root, inside, as a client of the mount at this directory. */
  public Client clientOf(String mountPoint) {
    return new Client(new Endpoints(host, host.path(mountPoint), null, entering), 0);
  }

  /** Makes this the id of the next process or thread that starts inside. */
  public void setNextPid(long pid) {
    command("tee", "/proc/sys/kernel/ns_last_pid").input("" + (pid - 1)).output();
  }
}
