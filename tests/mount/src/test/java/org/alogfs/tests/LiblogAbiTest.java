package org.alogfs.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Headers;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Scratch;
import org.alogfs.tests.harness.Tree;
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

  private static List<String> symbols(String library) {
    String script = "nm -g --defined-only $1 | awk 'NF == 3 && $2 != \"A\" { print $3 }'";
    return Command.shell(script, library).in(Tree.BUILT).run().succeeded().lines().toList();
  }

  private static Result compile(String compiler, String source) {
    String script = "$1 -fsyntax-only -Wall -Wextra -Werror -Iinclude -";
    return Command.shell(script, compiler).input(source.getBytes(UTF_8)).in(Tree.BUILT).run();
  }

  @Test
  void exportsAndroidsFunctionsWithTheirVersionsAndNothingElse() {
    List<String> shared = symbols("--dynamic lib/liblog.so");
    for (String line : PROMISED.replace("-", "__android_log_").lines().toList()) {
      String[] words = line.split(" ");
      assertThat(shared)
          .containsAll(Stream.of(words).skip(1).map(name -> name + "@@" + words[0]).toList());
    }
    assertThat(shared).allMatch(name -> name.matches("(__|create_)?android_.*"));
    assertThat(symbols("lib/liblog.a"))
        .hasSameElementsAs(shared.stream().map(name -> name.replaceAll("@.*", "")).toList());
  }

  @Test
  void everyHeaderStandsAloneAndBesideAllTheOthers() throws IOException {
    Path include = Tree.BUILT.resolve("include");
    List<String> lines;
    try (Stream<Path> files = Files.walk(include)) {
      lines =
          files
              .filter(Files::isRegularFile)
              .map(file -> "#include <" + include.relativize(file) + ">\n")
              .toList();
    }
    assertThat(String.join("", lines))
        .contains("utils/Log.h", "cutils/logd.h", "cutils/logger.h", "log/logger.h")
        .contains("log/log_read.h", "log/log_event_list.h");
    for (String compiler : List.of("gcc -x c -std=gnu99", "g++ -x c++ -std=c++11")) {
      for (String first : lines) {
        compile(compiler, first + String.join("", lines)).succeeded();
      }
    }
  }

  @Test
  void plainEntryIsTheDriversWhereverALoggerHeaderIsIncluded() {
    String read = "#include <log/log_read.h>\n";
    String logger = "#include <log/logger.h>\n";
    String size = "_Static_assert(sizeof(struct logger_entry) == %d, \"\");";
    compile("gcc -x c", read + size.formatted(28)).succeeded();
    compile("gcc -x c", read + logger + size.formatted(20)).succeeded();
    compile("gcc -x c", logger + read + size.formatted(20)).succeeded();
  }

  @Test
  void headersServeCxxAndCheckFormats() {
    Headers.OURS.buildAsCxx("liblog.c");
    Headers.OURS.buildAsCxx("liblog_reader.c");
    compile("g++ -x c++", "#include <log/log.h>\nvoid f() { ALOGV(\"%s\", 1); }")
        .failedWith("format");
  }

  @Test
  void programMayKeepItsOwnStandInForAFunction() {
    String source =
        """
        #include <android/log.h>
        int __android_log_is_debuggable(void) { return 7; }
        int main(void) { return __android_log_write(4, "T", "x") < 0 ? __android_log_is_debuggable() : 0; }
        """;
    String script = "gcc -I$1/include -x c - -x none $1/lib/liblog.a -o own; ALOGFS_DIR=none ./own";
    try (Scratch scratch = new Scratch()) {
      Command own = Command.shell(script, Tree.BUILT).input(source.getBytes(UTF_8));
      assertThat(own.in(scratch.path()).run().status()).isEqualTo(7);
    }
  }

  @Test
  void debiansZipalignRunsOnOurLibraryAndLogs() {
    String script =
        """
        export LD_LIBRARY_PATH=$1 LD_BIND_NOW=1
        zipalign 4 $1/alogfs-client.jar aligned.zip; zipalign -c 4 aligned.zip
        head -c 100 aligned.zip > broken.zip; ! zipalign -c 4 broken.zip
        logcat -b main -d -v tag
        """;
    try (Mount mount = Mount.on(Engine.DIRECT)) {
      Command zipalign = mount.shell(script, Tree.BUILT.resolve("lib")).in(mount.scratch(""));
      assertThat(zipalign.run().succeeded()).containsPattern("(?m)^./zip +: EOCD not found");
    }
  }
}
