package org.alogfs.internal.saved.format;

import java.util.List;
import org.alogfs.internal.saved.UnreadableLogException;

/** Names the forms that a log may come in and that are not read. */
final class UnsupportedFormats {
  static final int TELLING_BYTES = 4 * DeviceDumps.MAX_RECORD_BYTES;

  private static final String SAVE_AS_TEXT = "Save the log in it as plain text.";
  private static final String GIVE_A_LOG = "Give --input a saved log.";

  private record Form(int offset, String magic, String name, String remedy) {}

  private static final List<Form> FORMS =
      List.of(
          new Form(0, "\3757zXZ", "compressed with xz", pipe("xz -dc")),
          new Form(0, "BZh91AY", "compressed with bzip2", pipe("bzip2 -dc")),
          new Form(4, "1AY&SY", "compressed with bzip2", pipe("bzip2 -dc")),
          new Form(0, "(\265/\375", "compressed with zstd", pipe("zstd -dc")),
          new Form(0, "\4\"M\030", "compressed with lz4", pipe("lz4 -dc")),
          new Form(0, "7z\274\257", "a 7-Zip archive", pipe("7z x -so")),
          new Form(0, "Rar!\032", "a RAR archive", pipe("unrar p -inul")),
          new Form(257, "ustar\0", "a tar archive", pipe("tar -xOf")),
          new Form(257, "ustar  \0", "a tar archive", pipe("tar -xOf")),
          new Form(0, "%PDF-", "a PDF document", SAVE_AS_TEXT),
          new Form(0, "{\\rtf", "an RTF document", SAVE_AS_TEXT),
          new Form(0, "\320\317\021\340", "an Office document", SAVE_AS_TEXT),
          new Form(0, "<!DOCTYPE", "a web page", SAVE_AS_TEXT),
          new Form(0, "<!doctype", "a web page", SAVE_AS_TEXT),
          new Form(0, "<html", "a web page", SAVE_AS_TEXT),
          new Form(0, "\211PNG", "a PNG image", GIVE_A_LOG),
          new Form(0, "\377\330\377", "a JPEG image", GIVE_A_LOG),
          new Form(0, "\177ELF", "an ELF file", GIVE_A_LOG),
          new Form(0, "\324\303\262\241", "a pcap file", GIVE_A_LOG),
          new Form(0, "\n\r\r\n\034\0", "a pcapng file", GIVE_A_LOG),
          new Form(8, "M<+\032\1\0", "a pcapng file", GIVE_A_LOG));

  private UnsupportedFormats() {}

  /** Takes a file's first bytes, with a char for each. */
  static void refuse(String head) throws UnreadableLogException {
    for (Form form : FORMS) {
      // A capture's payload may hold anything, but it comes after a zero.
      boolean inPayload = form.offset() > 8 && head.lastIndexOf(0, 3) >= 2;
      if (head.startsWith(form.magic(), form.offset()) && !inPayload) {
        throw refusal(form.name(), form.remedy());
      }
    }
    if (DeviceDumps.isPmsg(head)) {
      throw refusal(
          "a pstore file (pmsg-ramoops)", "Have the device decode it: adb logcat -L -b all > FILE");
    }
    if (DeviceDumps.isProto(head)) {
      throw refusal(
          "a capture by 'logcat --proto'", "Capture it again without --proto, or with -B.");
    }
  }

  private static UnreadableLogException refusal(String name, String remedy) {
    return UnreadableLogException.foreign("is " + name + ", which logcat does not read. " + remedy);
  }

  private static String pipe(String command) {
    return "Use: " + command + " FILE | logcat --input -";
  }
}
