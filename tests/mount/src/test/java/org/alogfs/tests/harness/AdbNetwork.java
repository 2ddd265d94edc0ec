package org.alogfs.tests.harness;

import java.util.List;

/**
 * A network namespace inside a host, with a HOME that holds a new key. 'alogfs adb' and adb's own
 * server listen on ports, so they and their clients run only here.
 */
public final class AdbNetwork {
  private final Host host;
  private final List<?> entering;

  public AdbNetwork(Host host) {
    this.host = host;
    Running unshare = host.command("unshare", "--net", Scripts.path("idle")).interactive().start();
    unshare.awaitOutput("\n");
    entering = List.of("nsenter", "--target", unshare.pid(), "--net");
    command("busybox", "ip", "link", "set", "lo", "up").output();
    host.run("mkdir", "home/.android");
    command("adb", "keygen", "home/.android/adbkey").output();
  }

  public Command command(Object... words) {
    return host.command(entering, words)
        .withoutEnv("ADB_SERVER_SOCKET")
        .withoutEnv("ADB_VENDOR_KEYS")
        .withoutEnv("TERM")
        .env("HOME", host.path("home"))
        .env("TMPDIR", host.path("home"));
  }

  /** Starts 'alogfs adb' with these words, and returns once it listens. */
  public Running startDevice(Object... words) {
    Running device = command("alogfs", "adb", words).start();
    device.awaitError("serving");
    return device;
  }

  /** As {@link #startDevice}, and then starts adb's server and waits until that is let in. */
  public Running connectDevice(Object... words) {
    Running device = startDevice(words);
    adb("wait-for-device");
    return device;
  }

  /** Runs adb, which must succeed, and returns its output. */
  public String adb(Object... words) {
    return command("adb", words).output();
  }

  /** Runs a command line on the device, whatever comes of it. */
  public Result shell(String line) {
    return command("adb", "shell", line).run();
  }
}
