/** Microbenchmarks of the core; tests/bench runs them. */
@NullMarked
package org.alogfs.jmh;

import org.jspecify.annotations.NullMarked;
