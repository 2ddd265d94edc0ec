import android.util.EventLog;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Writes an event, and prints the values of the events that are then read back. */
public class EventRoundTrip {
  public static void main(String[] arguments) throws IOException {
    EventLog.writeEvent(42, 7);
    List<EventLog.Event> events = new ArrayList<>();
    EventLog.readEvents(new int[] {42}, events);
    events.forEach(event -> System.out.print(event.getData()));
  }
}
