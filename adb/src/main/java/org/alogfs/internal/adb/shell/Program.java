package org.alogfs.internal.adb.shell;

import java.io.IOException;
import java.util.List;

/** A command that a peer may run. Many threads call it at once. */
public interface Program {
  /**
   * Returns the exit status. It may instead throw {@link NotServed}, or a UserError, which gives
   * status 1. An IOException means that the peer has left.
   */
  int run(List<String> arguments, ProgramIo io) throws IOException;
}
