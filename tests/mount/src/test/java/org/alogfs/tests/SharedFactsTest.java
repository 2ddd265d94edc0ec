package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.properties.PropertyAreaWriter;
import org.alogfs.internal.protocol.DatagramLayout;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.protocol.Levels;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.protocol.Notice;
import org.alogfs.internal.protocol.PacketLayout;
import org.alogfs.internal.protocol.Priorities;
import org.alogfs.internal.protocol.PrivateIoctl;
import org.alogfs.internal.protocol.PropertyArea;
import org.alogfs.internal.protocol.Replies;
import org.alogfs.internal.shared.Layout;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Scratch;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the Java package 'protocol' and native/common together: both state the same facts. */
@Quick
class SharedFactsTest {
  @AutoClose private final Scratch directory = new Scratch();

  @Test
  void constantsAgree() {
    assertThat(answersTo("constants"))
        .containsOnly(
            fact("ALOGFS_DIR_VARIABLE", FileNames.DIRECTORY_VARIABLE),
            fact("ALOGFS_DEFAULT_DIR", FileNames.DEFAULT_NODES),
            fact("DEFAULT_SOCKET_DIR", FileNames.DEFAULT_SOCKETS),
            fact("WRITE_SOCKET_NAME", FileNames.WRITE_SOCKET),
            fact("READ_SOCKET_NAME", FileNames.READ_SOCKET),
            fact("CONTROL_SOCKET_NAME", FileNames.CONTROL_SOCKET),
            fact("PROPERTY_SOCKET_NAME", FileNames.PROPERTY_SOCKET),
            fact("NOTICE_NAME", FileNames.NOTICE),
            fact("PROPERTIES_NAME", FileNames.PROPERTIES),
            fact("COMMAND_NAME", FileNames.COMMAND),
            fact("REPLY_SUCCESS", Replies.SUCCESS),
            fact("REPLY_NOT_PERMITTED", Replies.NOT_PERMITTED),
            fact("PRIORITY_LETTERS", priorityLetters()),
            fact("ANDROID_LOG_VERBOSE", Priorities.VERBOSE),
            fact("PROPERTY_AREA_SIZE", PropertyArea.SIZE),
            fact("PROPERTY_FRONT_SIZE", PropertyArea.FRONT_SIZE),
            fact("LOGGER_ENTRY_MAX_PAYLOAD", EntryLayout.MAX_PAYLOAD),
            fact("LOGGER_ENTRY_MAX_LEN", PacketLayout.MAX_SIZE),
            fact("LOGD_MAX_PAYLOAD", DatagramLayout.ANDROID_MAX_PAYLOAD),
            fact("OUR_MARK", Byte.toUnsignedInt(DatagramLayout.OUR_MARK)),
            fact("PRIVATE_APPEND_SEQUENCE", PrivateIoctl.APPEND_SEQUENCE),
            fact("PRIVATE_GET_SEQUENCE", Integer.toUnsignedLong(PrivateIoctl.GET_SEQUENCE)),
            fact("NOTICE_LIVE", Notice.LIVE),
            fact("NOTICE_SENDING_IS_WRITING", Notice.SENDING_IS_WRITING),
            fact("NOTICE_SERVES_PROPERTIES", Notice.SERVES_PROPERTIES),
            fact("NOTICE_HAS_STORE", Notice.HAS_STORE),
            fact("sizeof(struct our_header)", DatagramLayout.OUR_HEADER_SIZE),
            fact("sizeof(struct androids_header)", DatagramLayout.ANDROID_HEADER_SIZE),
            fact("sizeof(struct logger_entry)", EntryLayout.V1_HEADER_SIZE),
            fact("sizeof(struct logger_entry_v2)", EntryLayout.V2_HEADER_SIZE),
            fact("sizeof(struct logger_entry_v4)", PacketLayout.V4_HEADER_SIZE),
            fact("offsetof(struct logger_entry_v4, lid)", PacketLayout.LOG_ID_OFFSET),
            fact("offsetof(struct logger_entry_v4, uid)", PacketLayout.UID_OFFSET));
  }

  @Test
  void logsHaveTheSameIdsAndKinds() {
    List<String> inJava = new ArrayList<>();
    for (String name : LogIds.NAMES) {
      int id = LogIds.of(name);
      inJava.add(
          "%d %s binary=%b node=%b".formatted(id, name, LogIds.isBinary(name), LogIds.hasNode(id)));
    }
    assertThat(program("logs").lines()).isEqualTo(inJava);
  }

  @Test
  void theSameTagsGoToRadio() {
    List<String> radio =
        List.of("RIL", "RILJ", "HTC_RIL", "AT", "GSM", "STK", "CDMA", "PHONE", "SMS");
    List<String> all = new ArrayList<>(List.of("RI", "ATM", "sms", "MY_RIL"));
    all.addAll(radio);
    assertThat(program("radio", all).lines()).as("in C").isEqualTo(radio);
    assertThat(all).filteredOn(LogIds::isRadioTag).as("in Java").isEqualTo(radio);
  }

  @Test
  void nativeCodeReadsTheNoticeThatJavaWrote() {
    int flags = Notice.LIVE | Notice.HAS_STORE;
    writeNotice(0x1122334455667788L, flags, 4026531836L, "/run/sockets");
    assertThat(answersTo("notice", directory.path()))
        .containsOnly(
            fact("instance", 0x1122334455667788L),
            fact("flags", flags),
            fact("pid_namespace", 4026531836L),
            fact("socket_directory", "/run/sockets"));
  }

  @ParameterizedTest(name = "{0} gives {1} the level {2}")
  @CsvSource({
    "ro.other=W, Net, none",
    "log.tag.Net=W, Net, 5",
    "log.tag.Net=W, Network, none",
    "log.tag.Net=verbose, Net, 2",
    "log.tag.Net=ASSERT, Net, 7",
    "log.tag.Net=FATAL, Net, 7",
    "log.tag.Net=SUPPRESS, Net, 8",
    "log.tag.Net=False, Net, 8",
    "log.tag.a.b=E, a.b, 6",
    "log.tag.a.b=E, a, none",
    "log.tag=E, Net, 6",
    "log.tag=E persist.log.tag=D, Net, 3",
    "persist.log.tag=E log.tag.Net=D, Net, 3",
    "log.tag.Net=E persist.log.tag.Net=I, Net, 4",
    "log.tag.Net=E persist.log.tag.Net=, Net, 6",
    "log.tag=W log.tag.Net=E persist.log.tag.Net=nonsense, Net, 5",
    "log.tag.Net=E log.tag.Net=D, Net, 3",
    "log.tag.Mid=I log.tag.A=V log.tag.Longer=E log.tag.Net=W log.tag.Abc=D, Net, 5",
  })
  void bothFindTheSameLevelInTheAreaThatJavaWrote(String settings, String tag, String expected) {
    ByteBuffer area = publishProperties(settings.split(" "));
    int inJava = new Levels(new PropertyArea(area).properties()).of(tag);
    assertThat(inJava == Levels.NONE ? "none" : "" + inJava).as("in Java").isEqualTo(expected);
    assertThat(answersTo("levels", tag)).as("in C").containsOnly(entry(tag, expected));
  }

  @Test
  void theSharedStateHasRoomForTheNoticeAndTheArea() {
    assertThat(Layout.NOTICE.length()).as("the notice").isGreaterThanOrEqualTo(Notice.SIZE);
    assertThat(Layout.PROPERTIES.length()).as("the area").isEqualTo(PropertyArea.SIZE);
  }

  private void writeNotice(long instance, int flags, long pidNamespace, String sockets) {
    ByteBuffer notice = ByteBuffer.allocate(Notice.SIZE).order(ByteOrder.nativeOrder());
    Notice.write(notice, instance, flags, pidNamespace, sockets);
    directory.write(FileNames.NOTICE, notice.array());
  }

  /** Sets each NAME=VALUE in turn, and leaves the files that a mount would show. */
  private ByteBuffer publishProperties(String... settings) {
    ByteBuffer area = ByteBuffer.allocateDirect(PropertyArea.SIZE);
    PropertyAreaWriter writer = new PropertyAreaWriter(area);
    for (String setting : settings) {
      String[] nameAndValue = setting.split("=", 2);
      assertThat(writer.set(nameAndValue[0], nameAndValue[1])).as("room for " + setting).isTrue();
    }
    byte[] bytes = new byte[PropertyArea.SIZE];
    area.get(0, bytes);
    directory.write(FileNames.PROPERTIES, bytes);
    writeNotice(1, Notice.LIVE, 0, "");
    return area;
  }

  private static String priorityLetters() {
    StringBuilder letters = new StringBuilder();
    IntStream.rangeClosed(Priorities.VERBOSE, Priorities.SILENT)
        .forEach(priority -> letters.append(Priorities.letter(priority)));
    return letters.toString();
  }

  private static Map.Entry<String, String> fact(String name, Object value) {
    return entry(name, value.toString());
  }

  private Map<String, String> answersTo(Object... arguments) {
    Map<String, String> answers = new HashMap<>();
    for (String line : program(arguments).lines()) {
      String[] nameAndValue = line.split("=", 2);
      answers.put(nameAndValue[0], nameAndValue[1]);
    }
    return answers;
  }

  private Command program(Object... arguments) {
    List<String> flags = new ArrayList<>(List.of("-D_GNU_SOURCE"));
    for (String name : List.of("directory", "notice", "properties", "scratch", "server", "view")) {
      flags.add(Tree.CHECKOUT.resolve("native/common/" + name + ".c").toString());
    }
    Path built = Clients.build("clients/shared_facts.c", flags.toArray(String[]::new));
    return Command.of(built, List.of(arguments))
        .env(FileNames.DIRECTORY_VARIABLE, directory.path());
  }
}
