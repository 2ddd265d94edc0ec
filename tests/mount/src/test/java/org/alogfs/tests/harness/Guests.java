package org.alogfs.tests.harness;

import java.nio.file.Path;
import java.util.List;

/** Builds of clients/guest.c, which stands for a shipped Android binary. */
public final class Guests {
  private Guests() {}

  public static Path forThisCpu() {
    return Clients.build("clients/guest.c", "-static", "-nostdlib", "-fno-stack-protector");
  }

  /** The CPU is armv7a or aarch64. */
  public static Path forCpu(String cpu) {
    String target = cpu + (cpu.startsWith("arm") ? "-linux-gnueabi" : "-linux-gnu");
    return Clients.buildWith(
        "clang",
        "clients/guest.c",
        List.of("--target=" + target, "-fuse-ld=lld", "-static", "-nostdlib", "-ffreestanding"));
  }
}
