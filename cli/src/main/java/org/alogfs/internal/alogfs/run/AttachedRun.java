package org.alogfs.internal.alogfs.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import org.alogfs.internal.alogfs.ask.ServerClient;
import org.alogfs.internal.alogfs.echo.AttachedEcho;
import org.alogfs.internal.client.ControlClient;
import org.alogfs.internal.client.ProcessServer;
import org.alogfs.internal.doors.WriteSocket;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logcat.Echo;
import org.alogfs.internal.logd.KmsgRecord;
import org.alogfs.internal.protocol.ProcessRoot;
import org.alogfs.internal.protocol.Replies;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's part of 'alogfs run --attach', where it is a client of a server that others use too.
 */
final class AttachedRun {
  private final ServerClient server;
  private final @Nullable AttachedEcho echo;
  private final ReentrantLock lock = new ReentrantLock();
  private final Loop loop;
  private final @Nullable KmsgTerminal kmsg;
  private boolean serverTakesKmsg = true;

  /** Shows the server's doors in the private /dev. The format is that of --logcat, if given. */
  AttachedRun(Path given, @Nullable Echo format) throws IOException {
    boolean isProcess = ProcessRoot.namedBy(given) != null;
    Path directory =
        PrivateDev.attach(isProcess ? ProcessServer.inDev(PrivateDev.ATTACHED) : given, given);
    server = new ServerClient(directory);
    Map<String, Long> counts = server.counts();
    Optional.ofNullable(counts.get("logd.queue")).ifPresent(WriteSocket::warnIfShort);
    echo = format == null ? null : new AttachedEcho(directory, format, counts);
    loop = new Loop(lock, cause -> System.err.println("alogfs: cannot read /dev/kmsg: " + cause));
    kmsg = KmsgTerminal.exists() ? new KmsgTerminal(loop, this::passOn) : null;
    Thread thread = new Thread(loop, "alogfs-kmsg");
    thread.setDaemon(true);
    thread.start();
  }

  /** Call it once the command has ended. */
  void finish() {
    lock.lock();
    try {
      loop.stop();
      if (kmsg != null) {
        kmsg.finish();
      }
    } finally {
      lock.unlock();
    }
    if (echo != null) {
      echo.finish();
    }
  }

  private void passOn(String record) {
    if (serverTakesKmsg) {
      String reply = store(record);
      serverTakesKmsg = reply.equals(Replies.SUCCESS);
      if (!serverTakesKmsg && echo == null) {
        System.err.println(
            "alogfs: the server does not take what the command writes to /dev/kmsg ("
                + reply
                + "). Add --logcat to see it.");
      }
    }
    if (echo != null) {
      echo.printKmsg(new KmsgRecord(record));
    }
  }

  private String store(String record) {
    try {
      return server.commandOnceUp("alogfs.kmsg " + ControlClient.quote(record.replace('\0', ' ')));
    } catch (UserError down) {
      return String.valueOf(down.getMessage());
    }
  }
}
