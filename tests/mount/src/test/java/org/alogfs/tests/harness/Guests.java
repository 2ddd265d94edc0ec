package org.alogfs.tests.harness;

import java.nio.file.Path;

/** Builds of clients/guest.c, which stands for a shipped Android binary. */
public final class Guests {
  private Guests() {}

  public static Path forThisCpu() {
    return Clients.build("clients/guest.c", "-static", "-nostdlib", "-fno-stack-protector");
  }
}
