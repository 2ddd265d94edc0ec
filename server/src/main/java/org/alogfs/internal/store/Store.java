package org.alogfs.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.alogfs.driver.Abi;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UserError;

/** A directory of ring files, locked by this process until it ends. */
public final class Store {
  /** Ends the name of a log that is no node, since --log may give a node the same one. */
  public static final String SOCKETS_ONLY = "@logd";

  private final Path directory;
  private final Map<String, RingFile> files = new LinkedHashMap<>();

  private int lockFd = -1;

  public Store(Path directory) {
    this.directory = directory;
  }

  /** Returns what users call the log that is stored under this name. */
  public static String logName(String stored) {
    return stored.replace(SOCKETS_ONLY, "");
  }

  /** Returns a ring for each log. If any file is refused, or any space is lacking, none changes. */
  public Map<String, LogMemory> open(Abi abi, Map<String, Integer> sizes, boolean salvage) {
    try {
      lock();
      for (Map.Entry<String, Integer> log : sizes.entrySet()) {
        files.put(log.getKey(), new RingFile(directory, log.getKey(), abi, log.getValue()));
      }
      if (!salvage) {
        refuseProblems();
      }
      for (RingFile file : files.values()) {
        file.prepare();
      }
      Map<String, LogMemory> rings = new LinkedHashMap<>();
      for (Map.Entry<String, RingFile> entry : files.entrySet()) {
        rings.put(entry.getKey(), entry.getValue().commit());
      }
      syncNames();
      return rings;
    } catch (IOException e) {
      throw new UserError(
          "cannot use %s as a store: %s. Name a local directory that you may write to.",
          directory, UserError.reason(e));
    } finally {
      files.values().forEach(RingFile::rollBack);
    }
  }

  /** Returns the descriptor that holds the lock, once the store is open. */
  public int lockFd() {
    return lockFd;
  }

  private void syncNames() {
    int fd = Linux.LIBC.open(directory.toString(), Linux.O_RDONLY | Linux.O_CLOEXEC, 0);
    Linux.LIBC.fsync(fd);
    Linux.LIBC.close(fd);
  }

  private void lock() throws IOException {
    if (!Files.exists(directory)) {
      Files.createDirectories(
          directory,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else if (!Files.isDirectory(directory)) {
      throw new IOException("Not a directory");
    }
    // A server that was killed a moment ago may still be letting go.
    PrivateFile lock = new PrivateFile(directory.resolve("lock"), Linux.O_CREAT);
    lockFd = lock.fd();
    if (!lock.tryLock(1)) {
      throw new UserError(
          "the store %s is in use by another server. Unmount that, or name another --store.",
          directory);
    }
  }

  private void refuseProblems() {
    List<String> problems = new ArrayList<>();
    for (RingFile file : files.values()) {
      String problem = file.problem();
      if (problem != null) {
        problems.add(problem);
      }
    }
    if (!problems.isEmpty()) {
      throw new UserError(
          "%s.\nNothing was changed. Add --salvage to go on with every whole entry that fits (the"
              + " old files are kept), or mount with the options that made the store.",
          String.join(".\n", problems));
    }
  }
}
