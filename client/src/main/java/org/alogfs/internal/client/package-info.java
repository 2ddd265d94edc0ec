/** What stands behind the readers and writers. Not an API. */
@NullMarked
package org.alogfs.internal.client;

import org.jspecify.annotations.NullMarked;
