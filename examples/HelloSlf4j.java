import org.slf4j.LoggerFactory;

public class HelloSlf4j {
  public static void main(String[] arguments) {
    LoggerFactory.getLogger("HelloSlf4j").warn("hello from {}", "SLF4J");
  }
}
