/**
 * Android's logger driver, with no kernel and no mount. Start at {@link
 * org.alogfs.driver.LogBuffer}.
 *
 * <p>Nothing here blocks or owns a thread. Calls answer as system calls do: a count, or a negated
 * {@link org.alogfs.driver.Errno}.
 */
@NullMarked
package org.alogfs.driver;

import org.jspecify.annotations.NullMarked;
