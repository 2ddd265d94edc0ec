package org.alogfs.internal.adb.transport;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What an accepted peer reaches. Many threads call it. */
public interface Endpoint {
  /** Serves one stream, on a thread of its own. The stream is closed when it returns. */
  interface Service {
    void serve(Duplex stream) throws IOException;
  }

  /** Returns the text of our CNXN, which names the device and its features. */
  String banner();

  /** Returns null to refuse the stream. Must not block, since the peer's other streams wait. */
  @Nullable Service serviceNamed(String name);
}
