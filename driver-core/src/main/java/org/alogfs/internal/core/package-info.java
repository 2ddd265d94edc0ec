/**
 * The logs behind both doors. {@code org.alogfs.driver} is the part of this that users may call.
 * Not an API.
 */
@NullMarked
package org.alogfs.internal.core;

import org.jspecify.annotations.NullMarked;
