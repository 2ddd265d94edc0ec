package org.alogfs.internal.alogfs.echo;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.alogfs.internal.linux.PidNamespace;
import org.alogfs.internal.linux.ProcThread;
import org.alogfs.internal.protocol.Notice;

/**
 * Tells the processes of an attached command from the other writers to a shared server. The
 * launcher adopts the command's orphans, so all its processes descend from the launcher, whatever
 * their namespaces and uids. Not thread-safe.
 */
final class CommandProcesses {
  /** Long enough to spare a flood its look-ups, and too short for a pid to be used again. */
  private static final long REMEMBERED_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final ProcThread launcher;
  private final boolean pidsAreOurs;
  private final Map<Integer, Boolean> remembered = new HashMap<>();
  private long rememberedSince = System.nanoTime();

  CommandProcesses(Path server, int launcherPid) {
    launcher = new ProcThread(launcherPid);
    pidsAreOurs = PidNamespace.of(Notice.pidNamespaceOf(server)) == PidNamespace.OURS;
  }

  boolean certainlyExclude(int pid) {
    if (System.nanoTime() - rememberedSince > REMEMBERED_NANOS) {
      remembered.clear();
      rememberedSince = System.nanoTime();
    }
    // The server gives 0 to a process outside its pid namespace, which none of ours can leave.
    return pidsAreOurs && (pid == 0 || remembered.computeIfAbsent(pid, this::lookUp));
  }

  private boolean lookUp(int pid) {
    ProcThread writer = new ProcThread(pid);
    return writer.isKnownNotToDescendFrom(launcher) && !writer.isKnownToShareOurMounts();
  }
}
