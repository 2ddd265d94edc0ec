/**
 * Looks like a device to adb. {@link org.alogfs.internal.adb.AdbDevice} puts the parts together.
 */
@NullMarked
package org.alogfs.internal.adb;

import org.jspecify.annotations.NullMarked;
