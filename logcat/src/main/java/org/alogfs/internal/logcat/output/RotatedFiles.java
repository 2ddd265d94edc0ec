package org.alogfs.internal.logcat.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.report.Failure;

/** The file of -f and its rotations, which -c and a new --id delete. */
public final class RotatedFiles {
  private RotatedFiles() {}

  /** Deletes the file, and those of its rotations from 1 to count that exist. */
  public static void delete(Path file, int count) {
    deleteOne(file);
    Path directory = file.toAbsolutePath().getParent();
    // The directory is listed, since trying each number could take billions of calls.
    try (DirectoryStream<Path> siblings = Files.newDirectoryStream(directory)) {
      for (Path sibling : siblings) {
        if (isRotation(sibling.getFileName().toString(), file.getFileName() + ".", count)) {
          deleteOne(sibling);
        }
      }
    } catch (NoSuchFileException noDirectory) {
      // Then there is nothing to delete.
    } catch (IOException e) {
      throw Failure.of("look for the rotations of " + file, e, "Its directory must be readable.");
    }
  }

  /** Notes the id in FILE.id, and first deletes the files if that held another. */
  public static void keepOnlyIfOf(String id, Path file, int count) {
    Path idFile = Path.of(file + ".id");
    byte[] wanted = id.getBytes(UTF_8);
    try {
      if (Files.isRegularFile(idFile)
          && (Files.size(idFile) != wanted.length
              || !Arrays.equals(Files.readAllBytes(idFile), wanted))) {
        delete(file, count);
      }
      try (WritableByteChannel out = FileOutput.create(idFile, TRUNCATE_EXISTING)) {
        out.write(ByteBuffer.wrap(wanted));
      }
    } catch (IOException e) {
      throw Failure.of(
          "write " + idFile, e, "Give -f a file in a directory that you may write to.");
    }
  }

  /** Returns the name of a rotation, where 1 is the newest. */
  public static Path numbered(Path file, int number, Options options) {
    String digits = String.valueOf(number);
    int width =
        options.dialect().padsRotationNumbers ? String.valueOf(options.rotateCount).length() : 0;
    return Path.of(file + "." + "0".repeat(Math.max(0, width - digits.length())) + digits);
  }

  /** Newer Androids pad the number with zeros to the width of the count; older ones do not. */
  private static boolean isRotation(String name, String prefix, int count) {
    String digits = name.startsWith(prefix) ? name.substring(prefix.length()) : "";
    if (!digits.matches("\\d{1,10}")) {
      return false;
    }
    long number = Long.parseLong(digits);
    boolean isPaddedToCount = digits.length() == String.valueOf(count).length();
    return number >= 1 && number <= count && (isPaddedToCount || !digits.startsWith("0"));
  }

  private static void deleteOne(Path file) {
    if (Files.isDirectory(file, NOFOLLOW_LINKS)) {
      throw Failure.of("cannot delete " + file + ": it is a directory. Give -f a file.");
    }
    try {
      if (FileOutput.isOrdinaryFile(file)) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw Failure.of("delete " + file, e, "Its directory must be writable.");
    }
  }
}
