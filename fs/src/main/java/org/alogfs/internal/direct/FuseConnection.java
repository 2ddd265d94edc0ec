package org.alogfs.internal.direct;

/** The kernel's end of a mount. Calls take native memory, and answer a count or a negated errno. */
interface FuseConnection {
  /** Waits for the next request. Only one thread calls it. */
  int receive(long address, int capacity);

  /** Sends one whole message. Any thread may call it. */
  int send(long address, int length);
}
