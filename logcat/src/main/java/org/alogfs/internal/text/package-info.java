/** Text output that both commands share. Not an API. */
@NullMarked
package org.alogfs.internal.text;

import org.jspecify.annotations.NullMarked;
