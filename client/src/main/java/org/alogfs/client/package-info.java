/**
 * Uses a logger device from Java, ours or a real one: {@link org.alogfs.client.LogWriter}, {@link
 * org.alogfs.client.LogReader}, and the formats of payloads, captures and tag files.
 */
@NullMarked
package org.alogfs.client;

import org.jspecify.annotations.NullMarked;
