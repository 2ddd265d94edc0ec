package org.alogfs.internal.fs;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.alogfs.internal.core.Identity;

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

  /** Records that serving a request threw. */
  void fault(Throwable cause);
}
