/** A server's life, from its options to its end. Not an API. */
@NullMarked
package org.alogfs.internal.server;

import org.jspecify.annotations.NullMarked;
