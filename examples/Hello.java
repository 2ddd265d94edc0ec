import android.util.EventLog;
import android.util.Log;
import android.util.Slog;

public class Hello {
  public static void main(String[] arguments) {
    Log.i("HelloJava", "hello from process " + ProcessHandle.current().pid());
    Slog.w("HelloJava", "this one goes to the system log");
    EventLog.writeEvent(42, "answer", 7);
  }
}
