package org.alogfs.tests.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A process of a host, whoever started it. */
public record HostProcess(Host host, long pid) {
  /** Sends a signal by name, such as INT. */
  public void signal(String name) {
    host.run("kill", "-s", name, pid);
  }

  /** Sends a signal, and waits for the process to end. */
  public void endBy(String signal) {
    signal(signal);
    awaitEnd();
  }

  /** Sends SIGSTOP, and waits until it has taken effect. */
  public void stop() {
    signal("STOP");
    awaitStop();
  }

  public void resume() {
    signal("CONT");
  }

  public void resumeUnlessEnded() {
    if (host.command("kill", "-s", "CONT", pid).run().status() != 0) {
      awaitEnd();
    }
  }

  public void awaitEnd() {
    Await.until(() -> !isAlive(), () -> "the end of " + this);
  }

  public void awaitStop() {
    Await.until(() -> status().contains("State:\tT"), () -> this + " to stop");
  }

  /** A zombie with no thread left has ended, however slow its parent is to reap it. */
  public boolean isAlive() {
    String status = status();
    boolean isZombie = status.contains("State:\tZ") && status.contains("Threads:\t1\n");
    return !status.isEmpty() && !isZombie;
  }

  public int threadCount() {
    return threadIds().size();
  }

  public List<String> threadIds() {
    return host.list("/proc/" + pid + "/task");
  }

  /** Returns how often its threads whose names start like this have been given a core. */
  public long wakeUpsOfThreads(String prefix) {
    long total = 0;
    for (String id : threadIds()) {
      String task = "/proc/" + pid + "/task/" + id;
      if (host.read(task + "/comm").startsWith(prefix)) {
        total += Long.parseLong(host.read(task + "/schedstat").trim().split(" ")[2]);
      }
    }
    return total;
  }

  /** Returns each descriptor's number and what it is open on, such as "7 socket:[1234]". */
  public List<String> descriptors() {
    List<String> descriptors = new ArrayList<>();
    for (String number : host.list("/proc/" + pid + "/fd")) {
      try {
        descriptors.add(number + " " + Files.readSymbolicLink(procFile("fd/" + number)));
      } catch (NoSuchFileException closedMeanwhile) {
        // It is no longer one of them.
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return descriptors;
  }

  /** Returns one of its files in /proc, such as "maps". */
  public Path procFile(String name) {
    return host.path("/proc/" + pid + "/" + name);
  }

  boolean isNamed(String name) {
    return status().startsWith("Name:\t" + name + "\n");
  }

  /** Returns nothing once the process is gone. */
  private String status() {
    try {
      return Files.readString(procFile("status"));
    } catch (IOException gone) {
      return "";
    }
  }

  @Override
  public String toString() {
    return "process " + pid + " (" + status().lines().findFirst().orElse("gone") + ")";
  }
}
