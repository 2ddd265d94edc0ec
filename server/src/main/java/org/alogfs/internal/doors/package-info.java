/** Opening the two doors: mounting the nodes, and binding logd's sockets. */
@NullMarked
package org.alogfs.internal.doors;

import org.jspecify.annotations.NullMarked;
