package org.alogfs.internal.logd;

import java.util.regex.Pattern;
import org.alogfs.internal.protocol.PropertyArea;
import org.jspecify.annotations.Nullable;

/** Why a property is not set: in words for a user, and as Android's init tells a program. */
public enum PropertyProblem {
  BAD_NAME(
      0x10,
      "a property's name is up to 255 letters, digits and _ - @ :, with single dots between."),
  NUL_IN_VALUE(0x14, "a property's value cannot hold a NUL. Remove it."),
  LONG_VALUE(
      0x14,
      "a property's value is at most 91 bytes, or 65,535 if its name starts with ro. Shorten it."),
  READ_ONLY(
      0x0b,
      "a property that starts with ro. is set only once. Give it to a new server with --prop."),
  NO_ROOM(0x24, "there is no room for another property. Start the server anew.");

  static final int LONGEST_NAME = 255;

  private static final Pattern NAME = Pattern.compile("[\\w@:-]++(?:\\.[\\w@:-]++)*+");

  final int reply;
  private final String message;

  PropertyProblem(int reply, String message) {
    this.reply = reply;
    this.message = message;
  }

  /** Returns what is wrong with a property in itself, or null. Each char stands for one byte. */
  public static @Nullable PropertyProblem of(String name, String value) {
    if (name.length() > LONGEST_NAME || !NAME.matcher(name).matches()) {
      return BAD_NAME;
    }
    if (value.indexOf(0) >= 0) {
      return NUL_IN_VALUE;
    }
    int longest =
        PropertyArea.isReadOnly(name) ? PropertyRequest.LONGEST_TEXT : PropertyArea.TEXT_SIZE - 1;
    return value.length() > longest ? LONG_VALUE : null;
  }

  /** Returns the cause and the remedy. */
  @Override
  public String toString() {
    return message;
  }
}
