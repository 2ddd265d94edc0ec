package org.alogfs.jmh;

import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import org.alogfs.driver.Abi;
import org.alogfs.driver.AccessMode;
import org.alogfs.driver.Caller;
import org.alogfs.driver.DamagedRingException;
import org.alogfs.driver.EntryLayout;
import org.alogfs.driver.LogBuffer;
import org.alogfs.driver.OpenLog;
import org.alogfs.driver.Ring;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** An 89-byte entry through the core, with a fixed clock. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@State(Scope.Thread)
public class CoreBenchmark {
  private static final Caller CALLER = Caller.of(1, 1, 0, true);
  private static final int SMALL = 64 << 10;

  private final ByteBuffer payload = ByteBuffer.allocateDirect(89);
  private final ByteBuffer entry = ByteBuffer.allocateDirect(EntryLayout.MAX_ENTRY_SIZE);
  private final OpenLog small = open(Ring.create(Abi.V1, memory(SMALL)), AccessMode.WRITE, 0);
  private final OpenLog large = open(Ring.create(Abi.V1, memory(256 << 20)), AccessMode.WRITE, 0);
  private final OpenLog lapping = open(Ring.create(Abi.V1, memory(SMALL)), AccessMode.WRITE, 100);
  private final OpenLog both = open(Ring.create(Abi.V1, memory(SMALL)), AccessMode.READ_WRITE, 0);
  private final OpenLog checksummed;

  public CoreBenchmark() {
    try {
      checksummed = open(Ring.resume(Abi.V1, memory(SMALL)), AccessMode.WRITE, 0);
    } catch (DamagedRingException e) {
      throw new IllegalStateException(e);
    }
  }

  private static ByteBuffer memory(int size) {
    return ByteBuffer.allocateDirect(Ring.memoryFor(size));
  }

  private static OpenLog open(Ring ring, AccessMode mode, int stalledReaders) {
    LogBuffer log = new LogBuffer(ring, () -> 1_700_000_000_000_000_000L);
    for (int i = 0; i < stalledReaders; i++) {
      log.open(AccessMode.READ, CALLER);
    }
    return log.open(mode, CALLER);
  }

  @Benchmark
  public int write64K() {
    return small.write(CALLER, payload.clear());
  }

  @Benchmark
  public int write256M() {
    return large.write(CALLER, payload.clear());
  }

  @Benchmark
  public int writeWithChecksum() {
    return checksummed.write(CALLER, payload.clear());
  }

  @Benchmark
  public int writeLapping100Readers() {
    return lapping.write(CALLER, payload.clear());
  }

  @Benchmark
  public int writeThenRead() {
    return both.write(CALLER, payload.clear()) + both.read(CALLER, entry.clear());
  }
}
