package org.alogfs.internal.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.properties.Properties;
import org.alogfs.internal.properties.PropertyArea;

/** What a command may use of the server that it starts. */
public final class Parts {
  private final LogSet set;
  private final Services services;
  private final Teardown teardown;

  Parts(LogSet set, Services services, Teardown teardown) {
    this.set = set;
    this.services = services;
    this.teardown = teardown;
  }

  public LogSet logSet() {
    return set;
  }

  /** Adds a step to run when the server ends, once the doors take no more entries. */
  public void atEnd(Runnable step) {
    teardown.add(step);
  }

  /** Keeps a property area in this file. */
  void showProperties(Path file) {
    Properties.checkReplaceable(file);
    PublicFile.publish(file, PropertyArea.BYTES, services.properties::copyTo);
  }

  /** Appends the line of each event tag that is made from now on to this file. */
  void showEventTags(Path file) {
    services.tags.addListener(
        line -> {
          try {
            Files.writeString(
                file,
                line,
                ISO_8859_1,
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND,
                NOFOLLOW_LINKS);
          } catch (IOException e) {
            services.troubles.report("cannot write " + file + ": " + UserError.reason(e));
          }
        });
  }
}
