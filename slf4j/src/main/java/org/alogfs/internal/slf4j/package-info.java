/** The logger behind the SLF4J provider. Not an API. */
@NullMarked
package org.alogfs.internal.slf4j;

import org.jspecify.annotations.NullMarked;
