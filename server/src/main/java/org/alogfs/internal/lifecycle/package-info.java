/** Taking a server from its start to its end, and undoing what it has set up. */
@NullMarked
package org.alogfs.internal.lifecycle;

import org.jspecify.annotations.NullMarked;
