package org.alogfs.internal.entry;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names that Android's logcat prints for a uid: those of up to five letters, and system. */
public final class AndroidUsers {
  private static final int FIRST_APP = 10_000;
  private static final int FIRST_ISOLATED = 90_000;
  private static final int UIDS_PER_USER = 100_000;
  private static final Pattern APP = Pattern.compile("u(\\d{1,3})_([ai])(\\d{1,4})");
  private static final String FIXED =
      "root=0 bin=2 sys=3 system=1000 radio=1001 input=1004 audio=1005 log=1007 mount=1009"
          + " wifi=1010 adb=1011 media=1013 dhcp=1014 vpn=1016 usb=1018 drm=1019 mdnsr=1020"
          + " gps=1021 mtp=1024 nfc=1027 clat=1029 logd=1036 dbus=1038 nvram=1050 dns=1051"
          + " ese=1060 hsm=1064 lmkd=1069 llkd=1070 gsid=1074 artd=1082 uwb=1083 diced=1085"
          + " shell=2000 cache=2001 diag=2002 inet=3003 uhid=3011 misc=9998";
  private static final Map<String, Integer> UIDS = new HashMap<>();
  private static final Map<Integer, String> NAMES = new HashMap<>();

  static {
    for (String pair : FIXED.split(" ", -1)) {
      String[] nameAndUid = pair.split("=", -1);
      UIDS.put(nameAndUid[0], Integer.valueOf(nameAndUid[1]));
      NAMES.put(Integer.valueOf(nameAndUid[1]), nameAndUid[0]);
    }
  }

  private AndroidUsers() {}

  public static OptionalInt uidOf(String name) {
    Integer fixed = UIDS.get(name);
    if (fixed != null) {
      return OptionalInt.of(fixed);
    }
    Matcher app = APP.matcher(name);
    if (!app.matches()) {
      return OptionalInt.empty();
    }
    int first = app.group(2).equals("a") ? FIRST_APP : FIRST_ISOLATED;
    return OptionalInt.of(
        Integer.parseInt(app.group(1)) * UIDS_PER_USER + first + Integer.parseInt(app.group(3)));
  }

  /** Returns the name if it has at most five characters, as u0_a9 has, and else null. */
  public static @Nullable String shortNameOf(int uid) {
    int user = uid / UIDS_PER_USER;
    int number = uid % 10;
    int first = uid % UIDS_PER_USER - number;
    if (user < 10 && (first == FIRST_APP || first == FIRST_ISOLATED)) {
      return "u" + user + (first == FIRST_APP ? "_a" : "_i") + number;
    }
    String name = NAMES.get(uid);
    return name != null && name.length() <= 5 ? name : null;
  }
}
