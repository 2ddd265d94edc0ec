/**
 * The facts that a server and its clients must agree on, each stated once for Java. native/common
 * states them for C, and SharedFactsTest compares the two. docs/protocol.md describes those that
 * are not Android's. Not an API.
 */
@NullMarked
package org.alogfs.internal.protocol;

import org.jspecify.annotations.NullMarked;
