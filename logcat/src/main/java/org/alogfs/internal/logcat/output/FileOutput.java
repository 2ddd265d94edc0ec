package org.alogfs.internal.logcat.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.report.Failure;

/** The file of -f, which -r rotates to FILE.1, FILE.2 and so on. */
public final class FileOutput extends Output {
  private final Path file;
  private final long rotateBytes;
  private final Options options;
  private long written;

  private FileOutput(Path file, WritableByteChannel channel, Options options) throws IOException {
    super(file.toString(), channel, namesTerminal(file));
    this.file = file;
    boolean rotates =
        options.rotateKilobytes > 0 && options.rotateCount > 0 && isOrdinaryFile(file);
    this.rotateBytes = rotates ? options.rotateKilobytes * 1024L : Long.MAX_VALUE;
    this.options = options;
    this.written = Files.size(file);
  }

  public static FileOutput open(Path file, Options options) {
    try {
      return new FileOutput(file, create(file, APPEND), options);
    } catch (IOException e) {
      throw Failure.of("open " + file, e, "Give -f a file that you may write to.");
    }
  }

  /** Opens a file to append to or to replace. If it is new, only its owner may read it. */
  static WritableByteChannel create(Path file, OpenOption how) throws IOException {
    return Files.newByteChannel(
        file,
        Set.of(CREATE, WRITE, how),
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
  }

  /** Only such a file may be renamed or deleted, unlike /dev/null or /dev/stdout. */
  static boolean isOrdinaryFile(Path file) {
    return Files.isRegularFile(file) && !(Files.isSymbolicLink(file) && isSystemPath(file));
  }

  private static boolean isSystemPath(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    return absolute.startsWith("/dev") || absolute.startsWith("/proc");
  }

  private static boolean namesTerminal(Path file) {
    try {
      return file.toRealPath().toString().matches("/dev/(pts/\\d+|tty\\w*|console)");
    } catch (IOException aPipe) {
      return false;
    }
  }

  @Override
  public void endEntry() {
    if (written + pending.length() < rotateBytes) {
      super.endEntry();
      return;
    }
    flush();
    try {
      rotate();
    } catch (IOException e) {
      throw Failure.of("rotate " + file, e, "Its directory must be writable.");
    }
  }

  @Override
  public void flush() {
    written += pending.length();
    super.flush();
  }

  private void rotate() throws IOException {
    int last = 1;
    while (last < options.rotateCount && Files.exists(numbered(last), NOFOLLOW_LINKS)) {
      last++;
    }
    for (int number = last; number > 0; number--) {
      Path older = number == 1 ? file : numbered(number - 1);
      // Someone may have taken the current file away.
      if (Files.exists(older, NOFOLLOW_LINKS)) {
        Files.move(older, numbered(number), ATOMIC_MOVE);
      }
    }
    switchTo(create(file, APPEND));
    written = 0;
  }

  private Path numbered(int number) {
    return RotatedFiles.numbered(file, number, options);
  }
}
