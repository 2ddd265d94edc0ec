import com.android.ddmlib.AndroidDebugBridge;
import com.android.ddmlib.IDevice;
import com.android.ddmlib.log.LogReceiver;
import com.android.ddmlib.logcat.LogCatReceiverTask;
import java.util.HexFormat;

/** Uses the first device through ddmlib, as an IDE does, and prints what it learns until killed. */
public final class Ddmlib {
  public static void main(String[] arguments) throws Exception {
    AndroidDebugBridge.init(/* clientSupport= */ true);
    AndroidDebugBridge bridge = AndroidDebugBridge.createBridge();
    while (bridge.getDevices().length == 0 || !bridge.getDevices()[0].isOnline()) {
      Thread.sleep(20);
    }
    IDevice device = bridge.getDevices()[0];
    System.out.println("model " + device.getSystemProperty(IDevice.PROP_DEVICE_MODEL).get());
    System.out.println("api " + device.getSystemProperty(IDevice.PROP_BUILD_API_LEVEL).get());

    LogCatReceiverTask logcat = new LogCatReceiverTask(device);
    logcat.addLogCatListener(
        messages ->
            messages.forEach(
                each ->
                    System.out.printf(
                        "logcat %s %s %s%n", each.getLogLevel(), each.getTag(), each.getMessage())));
    new Thread(logcat).start();
    device.runEventLogService(new LogReceiver(new EventPrinter()));
  }

  private static final class EventPrinter implements LogReceiver.ILogListener {
    @Override
    public void newEntry(LogReceiver.LogEntry entry) {
      System.out.println("event " + HexFormat.of().formatHex(entry.data));
    }

    @Override
    public void newData(byte[] data, int offset, int length) {}
  }
}
