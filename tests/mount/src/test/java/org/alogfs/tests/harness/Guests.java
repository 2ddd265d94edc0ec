package org.alogfs.tests.harness;

import java.nio.file.Path;
import java.util.List;

/** Builds of the clients that have no libc, and stand for shipped Android binaries. */
public final class Guests {
  private Guests() {}

  /** Returns clients/guest.c. */
  public static Path forThisCpu() {
    return forThisCpu("clients/guest.c");
  }

  /** Returns clients/guest.c. The CPU is armv7a, aarch64 or i386. */
  public static Path forCpu(String cpu) {
    return forCpu("clients/guest.c", cpu);
  }

  public static Path burst() {
    return forThisCpu("clients/burst.c");
  }

  public static Path burstForCpu(String cpu) {
    return forCpu("clients/burst.c", cpu);
  }

  private static Path forThisCpu(String source) {
    return Clients.build(source, "-static", "-nostdlib", "-fno-stack-protector");
  }

  private static Path forCpu(String source, String cpu) {
    String target = cpu + (cpu.startsWith("arm") ? "-linux-gnueabi" : "-linux-gnu");
    return Clients.buildWith(
        "clang",
        source,
        List.of("--target=" + target, "-fuse-ld=lld", "-static", "-nostdlib", "-ffreestanding"));
  }
}
