package org.alogfs.internal.alogfs.run;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.handover.Handover;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.services.Services;

/** /dev/kmsg and /dev/pmsg0 under 'alogfs run', which stand in for the host's. */
final class KernelDevices {
  static final Path KMSG = Path.of("/dev/kmsg");

  private static final Path PMSG = Path.of("/dev/pmsg0");

  /** Both links are relative, so that they hold wherever this /dev is shown. */
  private static final Path KMSG_NODE = PrivateDev.LOG.getFileName().resolve(FileNames.KMSG);

  private static final Path NULL = Path.of("null");

  private KernelDevices() {}

  /** For a new server. Where no namespace could be made, this is everyone's /dev. */
  static void furnish(Services server, boolean hasNodes) {
    Handover handover = server.context.handover();
    if (PrivateDev.claim(handover, PMSG, path -> leadsTo(path, NULL))) {
      link(PMSG, NULL);
    }
    if (!PrivateDev.claim(handover, KMSG, KernelDevices::isKmsgOfAKilledRun)) {
      handover.once(KernelDevices::warnIfWritable);
    } else if (hasNodes) {
      link(KMSG, KMSG_NODE);
    } else {
      handover.once(KernelDevices::linkTerminal);
      readTerminal(server);
    }
  }

  /** For the private /dev of an attached command. */
  static void furnishAttached() {
    link(PMSG, NULL);
    linkTerminal();
  }

  private static void readTerminal(Services server) {
    if (!KmsgTerminal.exists()) {
      return;
    }
    Logs logs = server.logSet.logs();
    int owner = LIBC.geteuid();
    KmsgTerminal terminal =
        new KmsgTerminal(
            server.loop,
            record -> {
              logs.catchUp();
              server.logSet.storeKmsg(record, 0, 0, owner);
            });
    server.context.atEnd(() -> logs.runLocked(terminal::finish));
  }

  private static void linkTerminal() {
    Path terminal = KmsgTerminal.name();
    if (terminal == null) {
      System.err.println(
          "alogfs: no pseudo-terminal could be made for /dev/kmsg, so what the command writes there is lost. Mount devpts at /dev/pts.");
    }
    link(KMSG, terminal == null ? NULL : terminal);
  }

  private static void warnIfWritable() {
    if (Files.isWritable(KMSG)) {
      System.err.println(
          "alogfs: no namespace is allowed here, so /dev/kmsg is the host's, and what the command writes there goes to the host's kernel log."
              + " Take that device from the container, or add --cap-add SYS_ADMIN.");
    }
  }

  /** Tells the links that {@link #linkTerminal} makes from the host's own device. */
  private static boolean isKmsgOfAKilledRun(Path kmsg) {
    return leadsTo(kmsg, Path.of("pts")) || leadsTo(kmsg, NULL);
  }

  private static boolean leadsTo(Path link, Path start) {
    try {
      return Files.readSymbolicLink(link).startsWith(start);
    } catch (IOException notALink) {
      return false;
    }
  }

  private static void link(Path name, Path target) {
    try {
      if (!leadsTo(name, target)) {
        Files.deleteIfExists(name);
        Files.createSymbolicLink(name, target);
      }
    } catch (IOException notOursToWrite) {
      // The command then fails to open it, as it would without us.
    }
  }
}
