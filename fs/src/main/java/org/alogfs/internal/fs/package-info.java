/** What every engine shares: nodes, open handles and caller identity. Not an API. */
@NullMarked
package org.alogfs.internal.fs;

import org.jspecify.annotations.NullMarked;
