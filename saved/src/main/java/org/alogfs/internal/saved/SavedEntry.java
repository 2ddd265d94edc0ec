package org.alogfs.internal.saved;

import org.alogfs.internal.entry.Entry;

/** An entry, and what the file says of its log. */
public record SavedEntry(Origin origin, Entry entry) {}
