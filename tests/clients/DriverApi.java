import java.nio.ByteBuffer;
import org.alogfs.driver.Abi;
import org.alogfs.driver.AccessMode;
import org.alogfs.driver.Caller;
import org.alogfs.driver.LogBuffer;
import org.alogfs.driver.OpenLog;

/** Writes five bytes to a log with no mount, and prints what reading them returns. */
public class DriverApi {
  public static void main(String[] arguments) {
    Caller caller = Caller.of(1, 1, 0, true);
    try (OpenLog log = new LogBuffer(Abi.V1, 64 << 10).open(AccessMode.READ_WRITE, caller)) {
      log.write(caller, ByteBuffer.allocate(5));
      System.out.print(log.read(caller, ByteBuffer.allocate(100)));
    }
  }
}
