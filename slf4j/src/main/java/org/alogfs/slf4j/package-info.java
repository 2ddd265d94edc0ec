/** An SLF4J 2 provider that writes to the main log. SLF4J finds it on the class path. */
@NullMarked
package org.alogfs.slf4j;

import org.jspecify.annotations.NullMarked;
