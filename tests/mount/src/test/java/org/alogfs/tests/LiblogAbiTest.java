package org.alogfs.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Entry;
import org.alogfs.tests.harness.Headers;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What programs find when they compile and link against liblog. */
class LiblogAbiTest {
  /**
   * Android's NDK and LL-NDK symbols and the released ones, by version. A dash is __android_log_.
   */
  private static final String PROMISED =
      """
      LIBLOG -write -print -vprint -assert -buf_write -buf_print
      LIBLOG android_name_to_log_id android_log_id_to_name
      LIBLOG_L android_logger_open android_logger_clear android_logger_get_id
      LIBLOG_L android_logger_get_log_size android_logger_set_log_size
      LIBLOG_L android_logger_get_log_readable_size android_logger_get_log_version
      LIBLOG_L android_logger_list_alloc android_logger_list_alloc_time android_logger_list_open
      LIBLOG_L android_logger_list_read android_logger_list_free
      LIBLOG_M -is_loggable -error_write create_android_logger android_log_destroy
      LIBLOG_M android_logger_get_prune_list android_logger_set_prune_list
      LIBLOG_M android_logger_get_statistics android_log_write_list android_log_write_list_begin
      LIBLOG_M android_log_write_list_end android_log_write_int32 android_log_write_int64
      LIBLOG_M android_log_write_float32 android_log_write_string8 android_log_write_string8_len
      LIBLOG_O -is_loggable_len -is_debuggable
      LIBLOG_Q android_log_reset android_log_parser_reset -bwrite -btwrite -bswrite
      LIBLOG_R -write_log_message -set_logger -logd_logger -stderr_logger -set_aborter -call_aborter
      LIBLOG_R -default_aborter -set_minimum_priority -get_minimum_priority -set_default_tag
      """;

  private static final Path INCLUDE = Tree.BUILT.resolve("include");
  private static final Path LIB = Tree.BUILT.resolve("lib");
  private static final List<String> C = List.of("gcc", "-x", "c");
  private static final List<String> CXX = List.of("g++", "-x", "c++");

  @AutoClose private final Host host = new Host();

  /** Leaves out the names of the versions themselves, which nm lists with the type A. */
  private static List<String> exportedSymbols(Object... library) {
    return Command.of("nm", "--extern-only", "--defined-only", library).lines().stream()
        .map(line -> line.split(" "))
        .filter(fields -> fields.length == 3 && !fields[1].equals("A"))
        .map(fields -> fields[2])
        .toList();
  }

  private static Result compile(String source, Object... compiler) {
    return Command.of(compiler, "-fsyntax-only", "-Wall", "-Wextra", "-Werror", "-I" + INCLUDE, "-")
        .input(source)
        .run();
  }

  private static String including(List<String> headers) {
    return headers.stream().map(header -> "#include <" + header + ">\n").collect(joining());
  }

  @Quick
  @Test
  void exportsAndroidsFunctionsWithTheirVersionsAndNothingElse() {
    List<String> shared = exportedSymbols("--dynamic", LIB.resolve("liblog.so"));

    for (String line : PROMISED.replace("-", "__android_log_").lines().toList()) {
      String[] words = line.split(" ");
      assertThat(shared)
          .as("the symbols of liblog.so")
          .containsAll(Stream.of(words).skip(1).map(name -> name + "@@" + words[0]).toList());
    }
    assertThat(shared).allMatch(name -> name.matches("(__|create_)?android_.*"), "Android's name");
    assertThat(exportedSymbols(LIB.resolve("liblog.a")))
        .as("the symbols of liblog.a")
        .hasSameElementsAs(shared.stream().map(name -> name.replaceAll("@.*", "")).toList());
  }

  @Test
  void everyHeaderStandsAloneAndBesideAllTheOthers() {
    List<String> headers = Command.of("find", INCLUDE, "-type", "f", "-printf", "%P\n").lines();
    assertThat(headers)
        .contains("utils/Log.h", "cutils/logd.h", "cutils/logger.h", "log/logger.h")
        .contains("log/log_read.h", "log/log_event_list.h");

    for (String first : headers) {
      String source = including(List.of(first)) + including(headers);
      compile(source, C, "-std=gnu99").succeeded();
      compile(source, CXX, "-std=c++11").succeeded();
    }
  }

  @Test
  void plainEntryIsTheDriversWhereverALoggerHeaderIsIncluded() {
    String logds = "_Static_assert(sizeof(struct logger_entry) == 28, \"the entry is logd's\");";
    String drivers = "_Static_assert(sizeof(struct logger_entry) == 20, \"it is the driver's\");";

    compile(including(List.of("log/log_read.h")) + logds, C).succeeded();
    compile(including(List.of("log/log_read.h", "log/logger.h")) + drivers, C).succeeded();
    compile(including(List.of("log/logger.h", "log/log_read.h")) + drivers, C).succeeded();
  }

  @Test
  void headersServeCxxAndCheckFormats() {
    Headers.OURS.buildAsCxx("liblog.c");
    Headers.OURS.buildAsCxx("liblog_reader.c");
    compile("#include <log/log.h>\nvoid f() { ALOGV(\"%s\", 1); }", CXX).failedWith("format");
  }

  @Test
  void programMayKeepItsOwnStandInForAFunction() {
    host.write(
        "own.c",
        """
        #include <android/log.h>
        int __android_log_is_debuggable(void) { return 7; }
        int main(void) { return __android_log_write(4, "T", "x") < 0 ? __android_log_is_debuggable() : 0; }
        """);
    host.run("gcc", "-I" + INCLUDE, "own.c", LIB.resolve("liblog.a"), "-o", "own");

    Result result = host.command("./own").env("ALOGFS_DIR", "none").run();

    assertThat(result.status()).as("what the program's own function returns").isEqualTo(7);
  }

  @Test
  void debiansZipalignRunsOnOurLibraryAndLogs() {
    Server server = host.mount().start();
    zipalign(server, 4, LIB.resolve("alogfs-client.jar"), "aligned.zip").succeeded();
    zipalign(server, "-c", 4, "aligned.zip").succeeded();

    host.run("truncate", "--size", 100, "aligned.zip");

    assertThat(zipalign(server, "-c", 4, "aligned.zip").status())
        .as("the status for a cut file")
        .isNotZero();
    assertThat(server.entries("main"))
        .filteredOn(entry -> entry.tag().equals("zip"))
        .extracting(Entry::message)
        .anyMatch(message -> message.startsWith("EOCD not found"));
  }

  private static Result zipalign(Server server, Object... arguments) {
    return server
        .command("zipalign", arguments)
        .env("LD_LIBRARY_PATH", LIB)
        .env("LD_BIND_NOW", 1)
        .run();
  }
}
