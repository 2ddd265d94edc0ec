import android.util.EventLog;
import android.util.Log;
import android.util.Slog;
import com.mediatek.xlog.SXlog;
import com.mediatek.xlog.Xlog;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Scanner;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

/** AndroidApi CASE: exercises the Java classes as a user's program does. */
public final class AndroidApi {
  private AndroidApi() {}

  public static void main(String[] arguments) throws Exception {
    switch (arguments[0]) {
      case "text" -> text();
      case "events" -> events();
      case "slf4j" -> slf4j();
      case "levels" -> levels();
      case "fallback" -> fallback();
      case "ids" -> ids();
      default -> steady();
    }
  }

  private static void say(String name, Object value) {
    System.out.println(name + "=" + value);
  }

  private static Throwable failure() {
    Throwable failure = new IllegalStateException("boom");
    failure.setStackTrace(new StackTraceElement[0]);
    return failure;
  }

  private static void text() {
    Thread.currentThread().interrupt();
    say("stored", Log.v("T", "v"));
    say("debug_is_loggable", Log.isLoggable("T", Log.DEBUG));
    say("chatty_debug_is_loggable", Log.isLoggable("Chatty", Log.DEBUG));
    say("still_interrupted", Thread.interrupted());
    Log.e(null, "e", failure());
    Log.w("GSM", failure());
    Slog.wtf("T", "wtf");
    Xlog.d("X", "d");
    SXlog.i("X", "i");
    Log.println(Log.INFO, "Long", "\u4e2d".repeat(2000));
  }

  private static void events() throws Exception {
    EventLog.writeEvent(1, 5);
    EventLog.writeEvent(1, 6L);
    EventLog.writeEvent(2, "unwanted");
    EventLog.writeEvent(1, 1.5f);
    EventLog.writeEvent(EventLog.getTagCode("one"), "a", 7, null, new Object[] {8L});
    List<EventLog.Event> events = new ArrayList<>();
    Thread.currentThread().interrupt();
    EventLog.readEvents(new int[] {1}, events);
    say("values", Arrays.deepToString(events.stream().map(EventLog.Event::getData).toArray()));
    say("pid_is_own", events.get(0).getProcessId() == ProcessHandle.current().pid());
    say("known_tag", EventLog.getTagName(1));
    say("unknown_tag", EventLog.getTagName(2));
    EventLog.readEvents(new int[] {1}, events);
    say("events_after_two_reads", events.size());
    say("distinct_events", new HashSet<>(events).size());
  }

  private static void slf4j() throws Exception {
    Logger logger = LoggerFactory.getLogger("a.Service");
    logger.debug("dropped");
    logger.error("{} failed", "job", failure());
    LoggerFactory.getLogger("Chatty").debug("kept");
    logger.warn("as an object", (Object) failure());
    logger.info(null);
    logger.info(MarkerFactory.getMarker("M"), "{} \\{} {}", new int[] {1, 2}, null);
    logger.atInfo().addMarker(MarkerFactory.getMarker("M")).addKeyValue("k", 1).log("{}", "fluent");
    logger.atDebug().log(() -> "dropped");
    MDC.put("key", "value");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new ObjectOutputStream(bytes).writeObject(logger);
    Object copy = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    logger.info("{} {}", MDC.get("key"), copy == logger);
  }

  /** For each line "TAG" of input: the lowest loggable priority, and the lowest that is written. */
  private static void levels() {
    for (Scanner in = new Scanner(System.in); in.hasNext(); ) {
      String tag = in.next();
      int loggable = Log.VERBOSE;
      while (!Log.isLoggable(tag, loggable)) {
        loggable++;
      }
      int written = Log.VERBOSE;
      while (written < 9 && Log.println(written, tag, "" + written) < 0) {
        written++;
      }
      if (LoggerFactory.getLogger(tag).isDebugEnabled() != loggable <= Log.DEBUG) {
        throw new AssertionError("SLF4J disagrees");
      }
      System.out.println(tag + "=" + loggable + "," + written);
    }
  }

  private static void fallback() {
    System.out.println(Log.w("T", "two\nlines \033[m \u009b \u00e9\n"));
    Slog.e("Macros", "");
    EventLog.writeEvent(4, 7, new Object[] {"a"}, 1.5f);
  }

  private static void ids() throws Exception {
    Path self = Files.readSymbolicLink(Path.of("/proc/thread-self"));
    System.out.println(Log.i("Ids", self.toString()));
  }

  private static void steady() throws InterruptedException {
    for (Boolean wasUp = null; ; Thread.sleep(1)) {
      Boolean up = Log.i("Steady", "tick") > 0;
      if (!up.equals(wasUp)) {
        System.out.println("up=" + up);
      }
      wasUp = up;
    }
  }
}
