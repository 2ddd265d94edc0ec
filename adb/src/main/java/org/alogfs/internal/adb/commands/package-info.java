/** The commands that a peer can run, all inside this JVM. */
@NullMarked
package org.alogfs.internal.adb.commands;

import org.jspecify.annotations.NullMarked;
