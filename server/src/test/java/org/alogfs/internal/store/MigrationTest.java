package org.alogfs.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.alogfs.driver.Abi;
import org.alogfs.driver.AccessMode;
import org.alogfs.driver.Caller;
import org.alogfs.driver.DamagedRingException;
import org.alogfs.driver.LogBuffer;
import org.alogfs.driver.LogStatistics;
import org.alogfs.driver.OpenLog;
import org.alogfs.driver.Ring;
import org.alogfs.internal.core.Access;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Follower;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Logs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrationTest {
  private static final int SIZE = 16 << 10;

  @TempDir Path directory;
  private int stores;

  /** A full ABI 1 log of format version 1, which is the public API's memory after a header. */
  private static byte[] version1() throws DamagedRingException {
    ByteBuffer file = ByteBuffer.allocate(64 + Ring.memoryFor(SIZE)).order(ByteOrder.nativeOrder());
    new StoreHeader(1, 1, SIZE).write(file);
    Caller writer = Caller.of(1, 1, 7, true);
    OpenLog log =
        new LogBuffer(Ring.resume(Abi.V1, Region.ringMemory(file)), () -> 5)
            .open(AccessMode.WRITE, writer);
    for (int n = 0; n < 1000; n++) {
      log.write(writer, UTF_8.encode("entry " + n));
    }
    return file.array();
  }

  private Path storeOf(byte[] file) throws IOException {
    Path store = Files.createDirectory(directory.resolve("store" + stores++));
    Files.write(store.resolve("main.ring"), file);
    return store;
  }

  private static Log open(Path store, Abi abi, boolean salvage) {
    LogMemory memory = new Store(store).open(abi, Map.of("main", SIZE), salvage).get("main");
    Access access = new Access(new Attributes(0, 0, 0, 0));
    return new Logs(() -> 0, false).add("main", memory.ring(), memory.space(), access);
  }

  private static List<Integer> uids(Log log) {
    List<Integer> uids = new ArrayList<>();
    for (Follower entry = new Follower(log); entry.hasNext(); entry.next()) {
      uids.add(entry.uid());
    }
    return uids;
  }

  @Test
  void migrationThatWasKilledAnywhereIsRepeated() throws Exception {
    byte[] old = version1();
    Path store = storeOf(old);
    LogStatistics counts = open(store, Abi.V1, false).statistics();
    byte[] migrated = Files.readAllBytes(store.resolve("main.ring"));
    assertThat(counts.written()).isEqualTo(1000).isEqualTo(counts.entries() + counts.overwritten());
    assertThat(migrated[8]).isEqualTo((byte) 2);

    for (int reached = old.length; reached < migrated.length; reached += 509) {
      byte[] partial = Arrays.copyOf(migrated, reached);
      System.arraycopy(old, 0, partial, 0, StoreHeader.BYTES);
      for (int length : new int[] {reached, migrated.length}) {
        Log log = open(storeOf(Arrays.copyOf(partial, length)), Abi.V1, false);
        assertThat(log.statistics()).isEqualTo(counts);
        assertThat(uids(log)).hasSize((int) counts.entries()).containsOnly(-1);
      }
    }
  }

  @Test
  void uidsSurviveASalvageAndADamagedOneIsNeverSomeoneElses() throws Exception {
    Path store = directory.resolve("new");
    Log log = open(store, Abi.V1, false);
    for (int uid = 7; uid <= 9; uid++) {
      log.append(1, 1, uid, 1, ByteBuffer.allocate(9), 9);
    }
    byte[] file = Files.readAllBytes(store.resolve("main.ring"));
    assertThat(uids(open(storeOf(file), Abi.V2, true))).containsExactly(7, 8, 9);

    file[192 + SIZE + 16 + 8] ^= 1;
    assertThat(uids(open(storeOf(file), Abi.V1, false))).containsExactly(7, -1, 9);
  }
}
