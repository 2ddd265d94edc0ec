/** MediaTek's names for Android's logging classes. */
@NullMarked
package com.mediatek.xlog;

import org.jspecify.annotations.NullMarked;
