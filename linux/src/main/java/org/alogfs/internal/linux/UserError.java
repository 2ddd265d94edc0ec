package org.alogfs.internal.linux;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A failure that the user can mend. Its message gives the cause and the remedy. */
public final class UserError extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The message is formatted as by {@link String#format}. */
  @FormatMethod
  public UserError(String message, Object... values) {
    super(message.formatted(values), null, false, false);
  }

  /** Words an I/O failure as strerror would; Java leaves the reason out of the commonest. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "No such file or directory";
    }
    if (failure instanceof AccessDeniedException) {
      return "Permission denied";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "File exists";
    }
    if (failure instanceof FileSystemException known && known.getReason() != null) {
      return known.getReason();
    }
    return String.valueOf(failure.getMessage());
  }
}
