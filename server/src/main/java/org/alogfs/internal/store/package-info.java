/** Rings in memory-mapped files. Not an API; docs/store.md has the format. */
@NullMarked
package org.alogfs.internal.store;

import org.jspecify.annotations.NullMarked;
