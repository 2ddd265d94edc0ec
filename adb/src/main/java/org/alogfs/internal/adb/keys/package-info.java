/** adb's public keys, and the file of those that may connect. */
@NullMarked
package org.alogfs.internal.adb.keys;

import org.jspecify.annotations.NullMarked;
