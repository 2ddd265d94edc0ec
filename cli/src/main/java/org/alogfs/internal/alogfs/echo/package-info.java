/** 'alogfs run --logcat': taking the command's entries, and getting their text to standard error. */
@NullMarked
package org.alogfs.internal.alogfs.echo;

import org.jspecify.annotations.NullMarked;
