package org.alogfs.tests.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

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

  /** Returns clients/guest.c, to be started by Android's linker. It needs {@link #libraryFor}. */
  public static Path dynamicFor(String cpu) {
    String linker = "-Wl,--dynamic-linker=/system/bin/linker" + (cpu.endsWith("64") ? "64" : "");
    return crossBuild("clients/guest.c", cpu, "-no-pie", linker, "" + libraryFor(cpu, "libc.so"));
  }

  /** Returns clients/linker.c. The CPU is armv7a or aarch64. */
  public static Path linkerFor(String cpu) {
    return crossBuild("clients/linker.c", cpu, "-shared", "-Wl,-Bsymbolic,--entry=_start");
  }

  /** Returns a library of this name, which needs these others. Nothing ever calls it. */
  public static Path libraryFor(String cpu, String name, String... needed) {
    List<String> flags = new ArrayList<>(List.of("-shared", "-Wl,-soname=" + name));
    Stream.of(needed).forEach(other -> flags.add("" + libraryFor(cpu, other)));
    return crossBuild("clients/linker.c", cpu, flags.toArray(String[]::new));
  }

  private static Path forCpu(String source, String cpu) {
    return crossBuild(source, cpu, "-static");
  }

  private static Path crossBuild(String source, String cpu, String... linking) {
    String target = cpu + (cpu.startsWith("arm") ? "-linux-gnueabi" : "-linux-gnu");
    List<String> flags = new ArrayList<>(List.of(linking));
    flags.addAll(List.of("--target=" + target, "-fuse-ld=lld", "-nostdlib", "-ffreestanding"));
    return Clients.buildWith("clang", source, flags);
  }
}
