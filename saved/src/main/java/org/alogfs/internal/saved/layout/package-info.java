/** Finds the fields of one line of text. A new layout goes in LineParser. Not an API. */
@NullMarked
package org.alogfs.internal.saved.layout;

import org.jspecify.annotations.NullMarked;
