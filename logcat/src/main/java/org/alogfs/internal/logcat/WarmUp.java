package org.alogfs.internal.logcat;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.alogfs.client.LogReader;
import org.alogfs.internal.client.ClientLibc;

/**
 * Loads all of logcat for the class archive that speeds up later starts. The run that writes it has
 * no device, and so would leave out the classes that read one.
 */
final class WarmUp {
  private WarmUp() {}

  static void run() throws IOException {
    try {
      loadJarOf(Main.class);
      loadJarOf(LogReader.class);
    } catch (URISyntaxException | ClassNotFoundException e) {
      throw new IOException(e);
    }
    // Only a call that fails asks for errno.
    ClientLibc.open("", 0);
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
