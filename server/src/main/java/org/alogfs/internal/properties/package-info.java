/** Android's system properties, as far as logging needs them. Not an API. */
@NullMarked
package org.alogfs.internal.properties;

import org.jspecify.annotations.NullMarked;
