/** What 'alogfs status' is told: how it is gathered, and its form on the way. */
@NullMarked
package org.alogfs.internal.status;

import org.jspecify.annotations.NullMarked;
