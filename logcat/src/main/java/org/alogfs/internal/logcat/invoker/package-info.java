/** Whom a run of logcat works for. Not an API. */
@NullMarked
package org.alogfs.internal.logcat.invoker;

import org.jspecify.annotations.NullMarked;
