package org.alogfs.internal.adb.transport;

import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.nio.channels.ServerSocketChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.alogfs.internal.adb.keys.KeyFile;

/** Takes connections, and gives each a thread: first for its handshake, then for its messages. */
public final class PeerListener {
  private static final long SHORTAGE_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final KeyFile keyFile;
  private final Endpoint endpoint;
  private final Consumer<String> reports;
  private final Semaphore freePeers = new Semaphore(Limits.ACCEPTED_PEERS);
  private final Semaphore freeStreams = new Semaphore(Limits.STREAMS);

  /** Those that are not yet accepted, oldest first. */
  private final Deque<Link> waiting = new ArrayDeque<>();

  public PeerListener(KeyFile keyFile, Endpoint endpoint, Consumer<String> reports) {
    this.keyFile = keyFile;
    this.endpoint = endpoint;
    this.reports = reports;
  }

  /** Returns once the channel is closed. */
  public void serve(ServerSocketChannel channel) {
    while (channel.isOpen()) {
      try {
        admit(channel.accept().socket());
      } catch (IOException | OutOfMemoryError e) {
        reports.accept("cannot take a connection: " + e.getMessage() + ". See 'ulimit -a'.");
        LockSupport.parkNanos(SHORTAGE_PAUSE_NANOS);
      }
    }
  }

  private void admit(Socket socket) throws IOException {
    try {
      admit(new SocketLink(socket));
    } catch (IOException | OutOfMemoryError e) {
      socket.close();
      throw e;
    }
  }

  /** Returns the peer's thread. */
  Thread admit(Link link) {
    addWaiting(link);
    Thread thread = new Thread(() -> converse(link), "adb-peer");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Were the newcomer turned away when all places are taken, silent peers could keep adb out. */
  private synchronized void addWaiting(Link link) {
    if (waiting.size() == Limits.WAITING_PEERS) {
      waiting.remove().close();
    }
    waiting.add(link);
  }

  private synchronized void removeWaiting(Link link) {
    waiting.remove(link);
  }

  private void converse(Link link) {
    try (link) {
      int maxData;
      try {
        maxData = new Authentication(link, keyFile).authenticate();
      } finally {
        removeWaiting(link);
      }
      serveAccepted(link, maxData);
    } catch (ProtocolException e) {
      reports.accept("hung up on " + link.peer() + ": " + e.getMessage() + ".");
    } catch (IOException e) {
      // It has left, or its time is up.
    } catch (RuntimeException | VirtualMachineError e) {
      reports.accept("internal error; please report it: " + e);
    }
  }

  private void serveAccepted(Link link, int maxData) throws IOException {
    if (!freePeers.tryAcquire()) {
      throw new ProtocolException(Limits.ACCEPTED_PEERS + " peers are connected, the most allowed");
    }
    try {
      new AdbConnection(link, maxData, endpoint, freeStreams, reports).serve();
    } finally {
      freePeers.release();
    }
  }
}
