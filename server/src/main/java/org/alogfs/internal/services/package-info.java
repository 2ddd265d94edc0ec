/** A server's options, and what it has beside its doors: the logs, commands and notice. */
@NullMarked
package org.alogfs.internal.services;

import org.jspecify.annotations.NullMarked;
