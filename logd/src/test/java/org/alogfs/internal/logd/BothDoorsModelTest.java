package org.alogfs.internal.logd;

import static org.alogfs.internal.linux.Linux.LIBC;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alogfs.driver.Abi;
import org.alogfs.driver.AccessMode;
import org.alogfs.driver.Caller;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.core.Descriptor;
import org.alogfs.internal.core.Follower;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.PruneRules;
import org.alogfs.internal.core.Rewrite;

/**
 * Random writes, reads, clears, resizes and pruning through both doors, against lists. The model
 * says exactly what a log holds, except for how much pruning takes: there it checks the order.
 */
class BothDoorsModelTest {
  private static final int ME = LIBC.geteuid();
  private static final int[] UIDS = {ME, 7001, 7002};
  private static final int DISCARDED = 7001;
  private static final int KEPT = 7002;
  private static final Caller ROOT = Caller.of(1, 1, 0, true);

  private record Entry(int number, int logId, int uid, int length) {}

  private final List<List<Entry>> held = List.of(new ArrayList<>(), new ArrayList<>());
  private final List<Entry> written = new ArrayList<>();
  private final Set<Entry> cleared = new HashSet<>();
  private final int[] sizes = {Rig.SIZE, Rig.SIZE};
  private final Descriptor[] nodeReaders = new Descriptor[2];
  private final int[] nodeRead = {-1, -1};
  private final long[] nodeLost = new long[2];
  private Random random;
  private Rig rig;
  private Query stream;
  private int streamed = -1;
  private long streamLost;
  private int header;

  @Property(seed = "15", tries = 40)
  void behavesAsLists(@ForAll Abi abi, @ForAll long seed) throws IOException {
    new BothDoorsModelTest().play(abi, seed);
  }

  private void play(Abi abi, long seed) throws IOException {
    random = new Random(seed);
    header = abi.storedHeaderSize();
    try (Rig opened = new Rig(abi)) {
      rig = opened;
      stream = rig.query("stream lids=0,1", 0);
      Arrays.setAll(nodeReaders, id -> log(id).open(AccessMode.READ, ROOT));
      for (int step = 0; step < 1200; step++) {
        int id = random.nextInt(2);
        switch (random.nextInt(100) < 75 ? -1 : random.nextInt(25)) {
          case -1 -> write(id);
          case 0 -> resize(id, Rig.SIZE + random.nextInt(2) * random.nextInt(3 * Rig.SIZE));
          case 1 -> clear(id, random.nextInt(4) == 0 ? -1 : UIDS[random.nextInt(3)]);
          case 2 ->
              rig.logs.setRules(PruneRules.parse(random.nextBoolean() ? "~7001 7002" : "").rules());
          case 3, 4, 5, 6 -> dump(UIDS[random.nextInt(3)], random.nextInt(2) * random.nextInt(40));
          case 7, 8, 9, 10, 11, 12 -> readStream();
          default -> readNode(id);
        }
      }
      assertThat(log(0).statistics().written() + log(1).statistics().written())
          .isEqualTo(written.size());
    }
  }

  private Log log(int id) {
    return rig.privileges.ids().get(id);
  }

  private int bytes(List<Entry> entries) {
    return entries.stream().mapToInt(entry -> header + entry.length()).sum();
  }

  private void write(int id) {
    int length = 5 + random.nextInt(random.nextInt(20) == 0 ? 4000 : 400);
    Entry entry = new Entry(written.size(), id, UIDS[random.nextInt(3)], length);
    ByteBuffer payload = ByteBuffer.allocate(length).put(0, (byte) 4).putInt(1, entry.number());
    written.add(entry);
    if (entry.uid() == ME && random.nextBoolean()) {
      rig.send(id, payload);
      rig.logs.catchUp();
    } else {
      log(id).open(AccessMode.WRITE, ROOT).write(Caller.of(1, 1, entry.uid(), false), payload);
    }
    List<Entry> log = held.get(id);
    if (!rig.logs.rules().isEmpty()) {
      followPruning(id);
    }
    for (int unread = bytes(log);
        unread + header + length >= sizes[id] && unread - bytes(log) < header + length; ) {
      log.remove(0);
    }
    log.add(entry);
    assertThat(log(id).statistics().usedBytes()).isEqualTo(bytes(log));
  }

  /** What went must be the start of the list, once that is sorted by who goes first. */
  private void followPruning(int id) {
    Set<Entry> left = new HashSet<>(drain(rig.query("dumpAndClose lids=" + id, 0)));
    List<Entry> order = new ArrayList<>(held.get(id));
    order.sort(
        Comparator.comparingInt(
            entry -> entry.uid() == DISCARDED ? 0 : entry.uid() == KEPT ? 2 : 1));
    List<Entry> gone = order.stream().filter(entry -> !left.contains(entry)).toList();
    assertThat(gone).isEqualTo(order.subList(0, gone.size()));
    assertThat(gone.isEmpty() || bytes(order) > sizes[id] / 2).isTrue();
    held.get(id).removeAll(gone);
  }

  private void resize(int id, int asked) {
    finish(log(id).rewrites().resize(asked));
    sizes[id] = Integer.highestOneBit(asked - 1) * 2;
    while (bytes(held.get(id)) >= sizes[id]) {
      held.get(id).remove(0);
    }
    assertThat(List.of(log(id).askedSize(), log(id).size())).containsExactly(asked, sizes[id]);
  }

  private void clear(int id, int uid) {
    // So that no reader is behind the head, where what it misses is neither cleared nor lost.
    while (readNode(id) | readStream()) {
      Thread.onSpinWait();
    }
    for (int more = random.nextInt(3); more > 0; more--) {
      write(id);
    }
    if (uid == -1) {
      log(id).flush();
    } else {
      finish(log(id).rewrites().clear(uid));
    }
    held.get(id).stream().filter(entry -> uid == -1 || entry.uid() == uid).forEach(cleared::add);
    held.get(id).removeAll(cleared);
  }

  private static void finish(Rewrite rewrite) {
    for (int steps = 0; !rewrite.advance(); steps++) {
      assertThat(steps).isLessThan(100);
    }
  }

  private void dump(int uid, int tail) {
    List<Entry> all =
        held.stream()
            .flatMap(List::stream)
            .filter(entry -> uid == 0 || entry.uid() == uid)
            .sorted(Comparator.comparingInt(Entry::number))
            .toList();
    assertThat(drain(rig.query("dumpAndClose tail=" + tail, uid)))
        .isEqualTo(all.subList(tail == 0 ? 0 : Math.max(0, all.size() - tail), all.size()));
  }

  private List<Entry> drain(Query query) {
    List<Entry> entries = new ArrayList<>();
    for (Follower at = query.merge.peek(); at != null; at = query.merge.peek()) {
      if (query.selects(at)) {
        entries.add(entryAt(query, at));
      }
      at.next();
    }
    query.close();
    return entries;
  }

  private static Entry entryAt(Query query, Follower at) {
    ByteBuffer payload = ByteBuffer.allocate(at.payloadLength());
    at.copyPayload(payload, 0);
    return new Entry(payload.getInt(1), query.logId(at), at.uid(), payload.capacity());
  }

  /**
   * A stream gets the next entry that is held. Once it has them all, all else was lost or cleared.
   */
  private boolean readStream() {
    Optional<Entry> expected =
        held.stream()
            .flatMap(List::stream)
            .filter(entry -> entry.number() > streamed)
            .min(Comparator.comparingInt(Entry::number));
    Follower at = stream.merge.peek();
    assertThat(Optional.ofNullable(at).map(place -> entryAt(stream, place))).isEqualTo(expected);
    int reached = expected.map(Entry::number).orElse(written.size());
    streamLost +=
        written.subList(streamed + 1, reached).stream()
            .filter(entry -> !cleared.contains(entry))
            .count();
    if (at == null) {
      streamed = reached - 1;
      assertThat(stream.merge.lost()).isEqualTo(streamLost);
      return false;
    }
    streamed = reached;
    at.next();
    return true;
  }

  /** A node's reader is lapped by a rule of its own, but it too is told of all that it misses. */
  private boolean readNode(int id) {
    ByteBuffer bytes = ByteBuffer.allocate(5000);
    boolean got = nodeReaders[id].read(ROOT, bytes) > 0;
    int reached = got ? bytes.getInt(EntryLayout.V1_HEADER_SIZE + 1) : written.size();
    assertThat(reached).isGreaterThan(nodeRead[id]);
    nodeLost[id] +=
        written.subList(nodeRead[id] + 1, reached).stream()
            .filter(entry -> entry.logId() == id && !cleared.contains(entry))
            .count();
    nodeRead[id] = got ? reached : reached - 1;
    if (!got) {
      assertThat(nodeReaders[id].statistics().lost()).isEqualTo(nodeLost[id]);
    }
    return got;
  }
}
