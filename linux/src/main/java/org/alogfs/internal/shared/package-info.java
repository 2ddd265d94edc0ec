/** The memory that outlives a server's JVM, from which the next one goes on. Not an API. */
@NullMarked
package org.alogfs.internal.shared;

import org.jspecify.annotations.NullMarked;
