package org.alogfs.internal.slf4j;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.alogfs.client.LogWriter;
import org.alogfs.client.Priority;
import org.alogfs.internal.client.ServerWatch;
import org.alogfs.internal.protocol.Levels;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.event.LoggingEvent;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/** A logger whose name is its tag. System properties are read once, so a disabled call is cheap. */
public final class DeviceLogger extends LegacyAbstractLogger {
  private static final long serialVersionUID = 1;

  private final int systemLevel;

  public DeviceLogger(String name) {
    this.name = name;
    this.systemLevel = Levels.ofSystem(name);
  }

  private int threshold() {
    int level =
        systemLevel != Levels.NONE ? systemLevel : ServerWatch.shared().current().levelOf(name);
    return level != Levels.NONE ? level : Priority.INFO;
  }

  @Override
  public boolean isTraceEnabled() {
    return threshold() <= Priority.VERBOSE;
  }

  @Override
  public boolean isDebugEnabled() {
    return threshold() <= Priority.DEBUG;
  }

  @Override
  public boolean isInfoEnabled() {
    return threshold() <= Priority.INFO;
  }

  @Override
  public boolean isWarnEnabled() {
    return threshold() <= Priority.WARN;
  }

  @Override
  public boolean isErrorEnabled() {
    return threshold() <= Priority.ERROR;
  }

  /**
   * SLF4J finds this by reflection, to replay what was logged while it started. LoggingEventAware
   * is left out on purpose: without it, SLF4J puts markers and key-value pairs into the message.
   */
  public void log(LoggingEvent event) {
    if (isEnabledForLevel(event.getLevel())) {
      handleNormalizedLoggingCall(
          event.getLevel(),
          null,
          event.getMessage(),
          event.getArgumentArray(),
          event.getThrowable());
    }
  }

  @Override
  protected @Nullable String getFullyQualifiedCallerName() {
    return null;
  }

  @Override
  protected void handleNormalizedLoggingCall(
      Level level,
      @Nullable Marker marker,
      @Nullable String pattern,
      Object @Nullable [] arguments,
      @Nullable Throwable thrown) {
    StringWriter message = new StringWriter();
    message.append(MessageFormatter.basicArrayFormat(pattern, arguments));
    Throwable traced = thrown != null ? thrown : unusedThrowable(pattern, arguments);
    if (traced != null) {
      traced.printStackTrace(new PrintWriter(message.append('\n')));
    }
    LogWriter.shared().text("main", priority(level), name, message.toString());
  }

  /** The superclass takes a last argument for the exception, except when it is the only one. */
  private static @Nullable Throwable unusedThrowable(
      @Nullable String pattern, Object @Nullable [] arguments) {
    boolean unused = pattern == null || !pattern.contains("{}");
    return unused ? MessageFormatter.getThrowableCandidate(arguments) : null;
  }

  private static int priority(Level level) {
    return switch (level) {
      case TRACE -> Priority.VERBOSE;
      case DEBUG -> Priority.DEBUG;
      case INFO -> Priority.INFO;
      case WARN -> Priority.WARN;
      case ERROR -> Priority.ERROR;
    };
  }
}
