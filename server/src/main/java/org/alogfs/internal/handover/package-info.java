/** What one JVM of a server leaves to the next, and the supervisor that holds it meanwhile. */
@NullMarked
package org.alogfs.internal.handover;

import org.jspecify.annotations.NullMarked;
