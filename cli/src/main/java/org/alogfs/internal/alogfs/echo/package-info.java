/** 'alogfs run --logcat': from the command's entries to their text on standard error. */
@NullMarked
package org.alogfs.internal.alogfs.echo;

import org.jspecify.annotations.NullMarked;
