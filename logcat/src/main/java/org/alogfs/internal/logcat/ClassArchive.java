package org.alogfs.internal.logcat;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** For the one run of each command that writes its class archive, which speeds up later starts. */
public final class ClassArchive {
  private ClassArchive() {}

  public static boolean isBeingWritten() {
    return "list".equals(System.getenv("ALOGFS_WRITE_CLASS_ARCHIVE"));
  }

  /** That run has no device, and so would leave out many of the classes in these jars. */
  public static void loadJarsOf(Class<?>... members) throws IOException {
    try {
      for (Class<?> member : members) {
        loadJarOf(member);
      }
    } catch (URISyntaxException | ClassNotFoundException e) {
      throw new IOException(e);
    }
  }

  private static void loadJarOf(Class<?> member)
      throws IOException, URISyntaxException, ClassNotFoundException {
    File file = new File(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (JarFile jar = new JarFile(file)) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class")) {
          String name = entry.getName().replace(".class", "").replace('/', '.');
          Class.forName(name, false, member.getClassLoader());
        }
      }
    }
  }
}
