import java.io.IOException;
import java.nio.file.Path;
import org.alogfs.client.CaptureReader;
import org.alogfs.client.LogDirectory;
import org.alogfs.client.LogEntry;
import org.alogfs.client.LogReader;
import org.alogfs.client.LogWriter;
import org.alogfs.client.Priority;
import org.alogfs.client.TextPayload;

/** Uses org.alogfs.client as an application would: "write MESSAGE", "read" or "capture". */
public class ClientApi {
  public static void main(String[] arguments) throws IOException {
    switch (arguments[0]) {
      case "write" -> LogWriter.shared().text("main", Priority.INFO, "Jars", arguments[1]);
      case "read" -> {
        Path main = LogDirectory.fromEnvironment().resolve("main");
        try (LogReader reader = LogReader.open(main)) {
          print(reader.next());
        }
      }
      case "capture" -> print(new CaptureReader(System.in).next());
      default -> throw new IllegalArgumentException(arguments[0]);
    }
  }

  private static void print(LogEntry entry) {
    System.out.print(TextPayload.parse(entry.payload()).message());
  }
}
