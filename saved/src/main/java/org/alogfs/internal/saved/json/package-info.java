/** Reads entries that were saved as JSON. Not an API. */
@NullMarked
package org.alogfs.internal.saved.json;

import org.jspecify.annotations.NullMarked;
