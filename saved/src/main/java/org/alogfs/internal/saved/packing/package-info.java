/** Unpacks gzip and zip, from files and pipes alike. Not an API. */
@NullMarked
package org.alogfs.internal.saved.packing;

import org.jspecify.annotations.NullMarked;
