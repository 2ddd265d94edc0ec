package org.alogfs.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.CRC32;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Scratch;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.ServerPlan;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Stores that are damaged, made with other options, or unsafe. docs/store.md has the offsets. */
class UnfitStoreTest {
  private static final String RING = "store/main.ring";

  /** Holds a store whose main has the entries one, two and three. Each test gets a copy. */
  @AutoClose private static final Scratch ORIGINAL = new Scratch();

  @AutoClose private final Host host = new Host();

  @BeforeAll
  static void makeStore() {
    try (Host maker = new Host()) {
      Server server = maker.mount("--store", ORIGINAL.resolve("store")).start();
      List.of("one", "two", "three").forEach(message -> server.run("log", message));
      server.unmount();
    }
  }

  @BeforeEach
  void copyStore() {
    host.run("cp", "-a", ORIGINAL.resolve("store"), "store");
  }

  private ServerPlan mountStore(Object... options) {
    return host.mount("--store", "store", options);
  }

  private void overwriteRing(int offset, String text) {
    host.command("dd", "of=" + RING, "bs=1", "seek=" + offset, "conv=notrunc")
        .input(text.getBytes(ISO_8859_1))
        .output();
  }

  /** Returns the messages that the salvage kept. */
  private List<String> refuseThenSalvage(String cause, Object... options) {
    host.run("cp", "-a", "store", "before");

    mountStore(options).command().run().failedWith(cause, "Nothing was changed", "--salvage");
    assertThat(host.command("diff", "-r", "store", "before").output()).as("changes").isEmpty();

    ServerPlan salvage = mountStore(options, "--salvage");
    Result salvaged = salvage.command().run();
    salvaged.succeeded();
    assertThat(salvaged.err()).contains("Salvaged");
    Server server = salvage.awaitServer();
    List<String> kept = server.messages("main");
    server.unmount();
    assertThat(host.path(RING + ".old1")).hasSameBinaryContentAs(host.path("before/main.ring"));

    // From now on it fits.
    mountStore(options).start().unmount();
    return kept;
  }

  @Test
  void anotherSizeIsSalvagedWhole() {
    assertThat(refuseThenSalvage("another size (--size main=64K)", "--size", "128K"))
        .containsExactly("one", "two", "three");
  }

  @Test
  void anotherAbiIsSalvagedWhole() {
    assertThat(refuseThenSalvage("another ABI (--abi 1)", "--abi", 2))
        .containsExactly("one", "two", "three");
  }

  @Quick
  @Test
  void damagedEntryIsAllThatASalvageLoses() {
    overwriteRing(182, "X");

    assertThat(refuseThenSalvage("entry 2 fails its checksum", "--abi", 1))
        .containsExactly("one", "three");
  }

  @Test
  void damagedHeaderIsSalvagedWholeEvenForAnotherAbi() {
    overwriteRing(0, "garbage");

    assertThat(refuseThenSalvage("no valid header", "--abi", 2))
        .containsExactly("one", "two", "three");
  }

  @Test
  void damagedHeadIsSalvagedWhole() {
    overwriteRing(64, "garbage");

    assertThat(refuseThenSalvage("head and tail", "--abi", 1))
        .containsExactly("one", "two", "three");
  }

  @Test
  void truncatedFileIsSalvagedAsFarAsItGoes() {
    host.run("truncate", "-s", 200, RING);

    assertThat(refuseThenSalvage("200 bytes instead of", "--abi", 1)).containsExactly("one", "two");
  }

  @Test
  void salvageThatWasKilledBetweenItsRenamesIsFinished() {
    host.run("cp", RING, RING + ".old1");
    host.run("mv", RING, RING + ".new");

    Server server = mountStore().start();

    assertThat(server.messages("main")).containsExactly("one", "two", "three");
    server.unmount();
  }

  private void assertRefusedEvenWithSalvage(String cause) {
    mountStore("--salvage").command().run().failedWith(cause, "another --store");
  }

  @Test
  void storeInUseIsRefused() {
    mountStore().at("other").start();

    assertRefusedEvenWithSalvage("in use");
  }

  @Test
  void ringThatIsASymbolicLinkIsRefused() {
    host.run("mv", RING, "target");
    host.run("ln", "-s", "../target", RING);

    assertRefusedEvenWithSalvage("symbolic link");
  }

  @Test
  void lockThatIsASymbolicLinkIsRefused() {
    host.run("ln", "-sf", "../target", "store/lock");

    assertRefusedEvenWithSalvage("symbolic link");
  }

  @Test
  void ringWithASecondNameIsRefused() {
    host.run("ln", RING, "target");

    assertRefusedEvenWithSalvage("hard links");
  }

  @Test
  void ringThatIsAPipeIsRefused() {
    host.run("rm", RING);
    host.run("mkfifo", RING);

    assertRefusedEvenWithSalvage("not a regular file");
  }

  @Test
  void ringOfAnotherUserIsRefused() {
    host.run("chown", USER, RING);

    assertRefusedEvenWithSalvage("another user");
  }

  @Test
  void ringOfALaterReleaseIsRefused() {
    int version = 3;
    int abi = 1;
    ByteBuffer header = ByteBuffer.allocate(24).order(ByteOrder.nativeOrder());
    header.put("ALOGRING".getBytes(ISO_8859_1)).putInt(version).putInt(abi).putInt(65536);
    CRC32 checksum = new CRC32();
    checksum.update(header.array(), 0, header.position());
    header.putInt((int) checksum.getValue());
    overwriteRing(0, new String(header.array(), ISO_8859_1));

    assertRefusedEvenWithSalvage("format version 3");
  }
}
