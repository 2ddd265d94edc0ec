package org.alogfs.internal.adb.commands;

import java.util.Map;

/** A server's properties, as the alogfs command reaches them. A failure is a UserError. */
public interface ServerProperties {
  /** Each char of a value stands for one byte. */
  Map<String, String> all();

  void set(String name, String text);
}
