package org.alogfs.internal.saved;

import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names that Android's logcat prints for a uid: those of up to five letters, and system. */
final class AndroidUsers {
  private static final int FIRST_APP = 10_000;
  private static final int UIDS_PER_USER = 100_000;
  private static final Pattern APP = Pattern.compile("u(\\d{1,3})_a(\\d{1,4})");

  private AndroidUsers() {}

  static OptionalInt uidOf(String name) {
    int uid =
        switch (name) {
          case "root" -> 0;
          case "system" -> 1000;
          case "radio" -> 1001;
          case "input" -> 1004;
          case "audio" -> 1005;
          case "log" -> 1007;
          case "mount" -> 1009;
          case "wifi" -> 1010;
          case "adb" -> 1011;
          case "media" -> 1013;
          case "dhcp" -> 1014;
          case "vpn" -> 1016;
          case "usb" -> 1018;
          case "drm" -> 1019;
          case "mdnsr" -> 1020;
          case "gps" -> 1021;
          case "mtp" -> 1024;
          case "nfc" -> 1027;
          case "clat" -> 1029;
          case "logd" -> 1036;
          case "dns" -> 1051;
          case "lmkd" -> 1069;
          case "llkd" -> 1070;
          case "uwb" -> 1083;
          case "shell" -> 2000;
          case "cache" -> 2001;
          case "diag" -> 2002;
          default -> ofApp(name);
        };
    return uid < 0 ? OptionalInt.empty() : OptionalInt.of(uid);
  }

  private static int ofApp(String name) {
    Matcher app = APP.matcher(name);
    return app.matches()
        ? Integer.parseInt(app.group(1)) * UIDS_PER_USER
            + FIRST_APP
            + Integer.parseInt(app.group(2))
        : -1;
  }
}
