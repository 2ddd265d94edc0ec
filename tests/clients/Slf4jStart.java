import java.util.stream.IntStream;
import org.alogfs.slf4j.AlogfsServiceProvider;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** Our provider, held in its start until other threads have logged. */
public final class Slf4jStart implements SLF4JServiceProvider {
  private final SLF4JServiceProvider ours = new AlogfsServiceProvider();

  public static void main(String[] arguments) {
    System.setProperty("slf4j.provider", Slf4jStart.class.getName());
    LoggerFactory.getLogger("Start").info("started");
  }

  @Override
  public void initialize() {
    IntStream.range(0, 8).forEach(number -> runOnAThread(() -> log(number)));
    ours.initialize();
  }

  private static void log(int number) {
    Logger logger = LoggerFactory.getLogger("Early");
    logger.debug("dropped");
    logger.atWarn().addKeyValue("n", number).log("{}", "early");
  }

  private static void runOnAThread(Runnable action) {
    Thread thread = new Thread(action);
    thread.start();
    try {
      thread.join();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return ours.getLoggerFactory();
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return ours.getMarkerFactory();
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return ours.getMDCAdapter();
  }

  @Override
  public String getRequestedApiVersion() {
    return ours.getRequestedApiVersion();
  }
}
