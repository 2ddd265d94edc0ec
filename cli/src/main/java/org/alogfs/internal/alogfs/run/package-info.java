/** The JVM's part of 'alogfs run': furnishing the private /dev, for a new or an attached server. */
@NullMarked
package org.alogfs.internal.alogfs.run;

import org.jspecify.annotations.NullMarked;
