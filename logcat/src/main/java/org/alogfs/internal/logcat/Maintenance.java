package org.alogfs.internal.logcat;

import java.nio.file.Path;
import org.alogfs.client.DeviceException;
import org.alogfs.client.LogReader;
import org.alogfs.driver.EntryLayout;
import org.alogfs.driver.Errno;
import org.alogfs.internal.logcat.entry.Log;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.source.DeviceSource;

/** -c and -g. */
final class Maintenance {
  private Maintenance() {}

  static void clear(Log log) {
    try {
      LogReader.flush(Path.of(log.path()));
    } catch (DeviceException e) {
      throw Failure.device(e.errno() == Errno.EPERM ? "clear" : "open", e);
    }
  }

  static String describeSize(Log log) {
    try (LogReader reader = DeviceSource.open(log)) {
      return log.path()
          + (": ring buffer is " + reader.size() / 1024 + "Kb")
          + (" (" + reader.unreadBytes() / 1024 + "Kb consumed)")
          + (", max entry is " + (EntryLayout.V1_HEADER_SIZE + EntryLayout.MAX_PAYLOAD) + "b")
          + (", max payload is " + EntryLayout.MAX_PAYLOAD + "b");
    } catch (DeviceException e) {
      throw Failure.device("read", e);
    }
  }
}
