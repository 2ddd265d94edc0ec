/** Putting a server together from the other packages of this module. */
@NullMarked
package org.alogfs.internal.server;

import org.jspecify.annotations.NullMarked;
