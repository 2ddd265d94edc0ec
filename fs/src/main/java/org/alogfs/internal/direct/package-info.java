/** The engine that speaks the kernel's FUSE protocol itself. Not an API. */
@NullMarked
package org.alogfs.internal.direct;

import org.jspecify.annotations.NullMarked;
