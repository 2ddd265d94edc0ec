/** adb's protocol: messages, the handshake, and streams. It knows nothing of logs. */
@NullMarked
package org.alogfs.internal.adb.transport;

import org.jspecify.annotations.NullMarked;
