package org.alogfs.internal.handover;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/** The files and directories that a server has made, and removes at its end. */
public final class CreatedFiles {
  private static final String NAME = "created file";

  /** In place of an inode number: whatever is at the path is removed. */
  private static final String ANY = "any";

  private final SavedValues values;

  CreatedFiles(SavedValues values) {
    this.values = values;
  }

  /** It is removed unless it is a directory that is not empty. */
  public void add(Path path) {
    add(path, ANY);
  }

  /** It is removed unless a later server has by then put its own file in that place. */
  public void addWhileOurs(Path file) {
    add(file, inode(file));
  }

  private void add(Path path, String inode) {
    values.add(NAME, inode + " " + path);
    Supervisor.removeIfAbandoned(path);
  }

  public void remove() {
    List<String> all = values.named(NAME);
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
