package org.alogfs.internal.fs;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.alogfs.driver.Caller;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.core.Log;
import org.jspecify.annotations.Nullable;

/** What the server supplies for the unlisted files of a mount, which docs/protocol.md describes. */
public interface ServerCallbacks {
  String status(Identity asker);

  void stop();

  /** Returns a view of the present content, which is read with the logs' lock held. */
  ByteBuffer notice();

  /** As {@link #notice}. */
  ByteBuffer properties();

  /** Starts a command. The lock is held for this call, and for that which brings the reply. */
  void submit(Identity caller, String line, Consumer<byte[]> replyTo);

  /** Returns the log that .kmsg writes to, or null if the mount is to have no such node. */
  @Nullable Log kmsgLog();

  /** Stores a write to .kmsg, with a char for each byte, as at most one entry. The lock is held. */
  void writeKmsg(Caller writer, String record);

  /** Records that serving a request threw. */
  void fault(Throwable cause);
}
