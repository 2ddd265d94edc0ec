package org.alogfs.internal.saved;

import java.util.HashMap;
import java.util.Map;
import org.alogfs.internal.entry.ProcessName;
import org.jspecify.annotations.Nullable;

/** The processes that were running when a bugreport was taken. */
public final class ProcessTable {
  private static final int MAX_PROCESSES = 1 << 15;

  private final Map<Integer, ProcessName> names = new HashMap<>();

  /** A report lists a process several times. The first name that is not cut stays. */
  public void add(int pid, ProcessName name) {
    ProcessName known = names.get(pid);
    if (known == null ? names.size() < MAX_PROCESSES : known.isCut() && !name.isCut()) {
      names.put(pid, name);
    }
  }

  public @Nullable ProcessName nameOf(int pid) {
    return names.get(pid);
  }
}
