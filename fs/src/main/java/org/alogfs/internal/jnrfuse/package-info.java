/** The engine on jnr-fuse and libfuse 2. Not an API. */
@NullMarked
package org.alogfs.internal.jnrfuse;

import org.jspecify.annotations.NullMarked;
