/** Handing entries on to systemd's journal. Not an API. */
@NullMarked
package org.alogfs.internal.journal;

import org.jspecify.annotations.NullMarked;
