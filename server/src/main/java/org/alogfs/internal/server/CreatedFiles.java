package org.alogfs.internal.server;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/** The files and directories that a server has made, and removes at its end. */
final class CreatedFiles {
  private static final String FINDING = "litter";

  /** Stands for the inode of what is not checked. */
  private static final String ANY = "any";

  private final SavedValues findings;

  CreatedFiles(SavedValues findings) {
    this.findings = findings;
  }

  /** It goes unless it is a directory with something in it. */
  void add(Path path) {
    add(path, ANY);
  }

  /** It goes unless a later server has put another in its place. */
  void addWhileOurs(Path file) {
    add(file, inode(file));
  }

  private void add(Path path, String inode) {
    if (!Supervisor.isRestart()) {
      findings.add(FINDING, inode + " " + path);
      Supervisor.tell("remove " + path);
    }
  }

  void remove() {
    List<String> all = findings.named(FINDING);
    Collections.reverse(all);
    for (String item : all) {
      String[] inodeAndPath = item.split(" ", 2);
      Path path = Path.of(inodeAndPath[1]);
      if (inodeAndPath[0].equals(ANY) || inodeAndPath[0].equals(inode(path))) {
        path.toFile().delete();
      }
    }
  }

  private static String inode(Path file) {
    try {
      return Files.getAttribute(file, "unix:ino", NOFOLLOW_LINKS).toString();
    } catch (IOException gone) {
      return "gone";
    }
  }
}
