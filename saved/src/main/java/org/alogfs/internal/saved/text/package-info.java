/** Makes entries of the lines of a text file or a bugreport. Not an API. */
@NullMarked
package org.alogfs.internal.saved.text;

import org.jspecify.annotations.NullMarked;
