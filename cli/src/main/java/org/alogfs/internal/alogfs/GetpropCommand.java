package org.alogfs.internal.alogfs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.Map;
import org.alogfs.internal.server.ServerClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "getprop", description = "Print a property of the server, or all of them.")
final class GetpropCommand implements Runnable {
  @Option(names = "--dir", paramLabel = "DIR", description = DirectoryParameter.DESCRIPTION)
  private @Nullable Path directory;

  @Parameters(arity = "0..1", paramLabel = "NAME")
  private @Nullable String name;

  @Override
  public void run() {
    Map<String, String> all =
        new ServerClient(DirectoryParameter.orDefault(directory)).properties();
    if (name == null) {
      all.forEach((key, value) -> print("[" + key + "]: [" + value + "]"));
    } else {
      print(all.getOrDefault(name, ""));
    }
  }

  private static void print(String bytes) {
    System.out.writeBytes((bytes + "\n").getBytes(ISO_8859_1));
    System.out.flush();
  }
}
