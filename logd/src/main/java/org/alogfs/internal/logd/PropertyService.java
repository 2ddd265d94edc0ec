package org.alogfs.internal.logd;

import java.nio.ByteBuffer;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.protocol.Priorities;
import org.alogfs.internal.protocol.PropertyArea;
import org.jspecify.annotations.Nullable;

/**
 * Answers what Android's programs ask of init through property_service. It only sets properties.
 */
public record PropertyService(Logs logs, Privileges privileges, Store store) {
  /** The server's properties. */
  public interface Store {
    boolean has(String name);

    /** Returns why it was not set, or null. */
    @Nullable PropertyProblem set(String name, String value);
  }

  // The replies, beside those of PropertyProblem.
  private static final int DONE = 0;
  private static final int UNREADABLE = 0x08;
  private static final int DENIED = 0x18;
  private static final int BAD_COMMAND = 0x1b;
  private static final int CONTROL_FAILED = 0x20;

  private static final String TAG = "property_service";

  /** Returns whether setting this asks Android's init to act, such as to start a service. */
  public static boolean isRequestToInit(String name) {
    return name.startsWith("ctl.") || name.equals("sys.powerctl");
  }

  /** Of a caller who will be refused, it keeps only enough to tell a bad name from a good one. */
  PropertyRequest newRequest(Identity caller) {
    return new PropertyRequest(
        privileges.mayConfigure(caller)
            ? PropertyRequest.LONGEST_TEXT
            : PropertyProblem.LONGEST_NAME + 1);
  }

  /** Returns the reply to a request, which may have been cut short. */
  int answer(PropertyRequest request, Identity caller, int pid) {
    return switch (request.state()) {
      case COMPLETE -> set(request.name(), request.value(), caller, pid);
      case UNKNOWN_COMMAND -> BAD_COMMAND;
      default -> UNREADABLE;
    };
  }

  private int set(String name, String value, Identity caller, int pid) {
    PropertyProblem problem = PropertyProblem.of(name, value);
    if (problem == PropertyProblem.BAD_NAME) {
      return problem.reply;
    }
    if (!privileges.mayConfigure(caller)) {
      return DENIED;
    }
    // What was sent before this request comes before its entry, and is judged by the old levels.
    logs.catchUp();
    if (isRequestToInit(name)) {
      logIgnored(name + "=" + value, caller, pid);
      return CONTROL_FAILED;
    }
    if (problem == null) {
      // Unlike 'alogfs setprop', init refuses even the value that the property has.
      boolean isSettled = PropertyArea.isReadOnly(name) && store.has(name);
      problem = isSettled ? PropertyProblem.READ_ONLY : store.set(name, value);
    }
    return problem == null ? DONE : problem.reply;
  }

  private void logIgnored(String request, Identity caller, int pid) {
    String message = "there is no init here, so nothing was done for " + request.replace('\0', ' ');
    ByteBuffer payload = KernelLine.payload(Priorities.WARN, TAG, message);
    privileges
        .ids()
        .get(LogIds.MAIN)
        .append(pid, pid, caller.euid(), logs.now(), payload, payload.remaining());
  }
}
