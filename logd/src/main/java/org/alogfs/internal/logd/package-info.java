/**
 * The second door: logd's three sockets, its commands, and kernel and audit lines. All of it runs
 * with the logs' lock held. Not an API.
 */
@NullMarked
package org.alogfs.internal.logd;

import org.jspecify.annotations.NullMarked;
