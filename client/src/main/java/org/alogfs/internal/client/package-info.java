/** The C calls behind reading. Not an API. */
@NullMarked
package org.alogfs.internal.client;

import org.jspecify.annotations.NullMarked;
