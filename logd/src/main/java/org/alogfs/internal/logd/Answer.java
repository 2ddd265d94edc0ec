package org.alogfs.internal.logd;

import java.util.List;
import org.alogfs.internal.core.Rewrite;
import org.alogfs.internal.protocol.Replies;
import org.jspecify.annotations.Nullable;

/** A command's reply, which may take some steps to find. Each char of it stands for one byte. */
@FunctionalInterface
public interface Answer {

  /** Takes a step. Returns the reply, or null to be called again. */
  @Nullable String advance();

  static Answer of(Object reply) {
    return reply::toString;
  }

  /** Puts the length of it all, that number's own digits included, before a text. */
  static String framed(String text) {
    int length = text.length() + "\n\n\f".length();
    int digits = String.valueOf(length + String.valueOf(length).length()).length();
    return (length + digits) + "\n" + text + "\n\f";
  }

  /** Answers once all are done: with success, or the first failure. */
  static Answer after(List<Rewrite> rewrites) {
    return () -> {
      for (Rewrite rewrite : rewrites) {
        if (!rewrite.advance()) {
          return null;
        }
      }
      for (Rewrite rewrite : rewrites) {
        if (rewrite.failure() != null) {
          return "No room for a copy of the log: " + rewrite.failure();
        }
      }
      return Replies.SUCCESS;
    };
  }
}
