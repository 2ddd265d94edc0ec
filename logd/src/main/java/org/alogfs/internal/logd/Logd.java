package org.alogfs.internal.logd;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.linux.Quota;
import org.alogfs.internal.linux.SendBuffer;
import org.alogfs.internal.linux.UnixSockets;
import org.alogfs.internal.protocol.DatagramLayout;
import org.alogfs.internal.shared.SharedState;

/** The door itself: serves sockets that are already bound. */
public final class Logd {
  /**
   * The descriptors of logdw, logdr and logd.
   *
   * @param queueLength how many datagrams logdw holds, less one
   * @param writeAttributes the nodes' attributes that logdw's were made from
   */
  public record Sockets(
      int write, int read, int control, int queueLength, Attributes writeAttributes) {}

  // docs/limits.md states these.
  private static final int READERS_FOR_A_USER = 4096;
  private static final int READERS = 32768;
  private static final int CONTROLS_FOR_A_USER = 2048;
  private static final int CONTROLS = 4096;
  private static final int COMMANDS_FOR_A_USER = 64;
  private static final int COMMANDS = 512;
  private static final int SETTERS_FOR_A_USER = 256;
  private static final int SETTERS = 1024;
  private static final int DESCRIPTORS_OF_OUR_OWN = 128;

  private final Sockets sockets;
  private final Loop loop;
  private final Quota setters;
  private final Intake intake;
  private final Readers readers;
  private final Drops drops;
  private final Loop.Watch writeWatch;

  public Logd(
      Sockets sockets,
      Logs logs,
      Loop loop,
      Privileges privileges,
      Settings settings,
      CommandTable commands,
      SharedState state)
      throws IOException {
    this.sockets = sockets;
    this.loop = loop;
    drops = new Drops(state);
    FullBuffers fullBuffers =
        new FullBuffers(sockets.queueLength(), new SendBuffer(DatagramLayout.MAX_SIZE), drops);
    Admission admission =
        new Admission(privileges, settings, sockets.writeAttributes(), drops, fullBuffers);
    intake =
        new Intake(
            sockets.write(), sockets.queueLength(), admission, state, logs::now, loop::fault);
    logs.setIntake(intake::catchUp);
    writeWatch = loop.watch(sockets.write(), Loop.READABLE, events -> intake.takeBatch());
    readers = new Readers(logs, loop, privileges);
    int spare = Math.max(16, LIBC.getdtablesize() - DESCRIPTORS_OF_OUR_OWN);
    // Under the common limit of 1,024, a user gets over 256 connections each to logd and logdr.
    int controls = Math.min(CONTROLS, spare / 5 * 2);
    int settersInAll = Math.min(SETTERS, spare / 8);
    setters = quota(SETTERS_FOR_A_USER, settersInAll);
    Turns turns = new Turns(new Quota(COMMANDS_FOR_A_USER, COMMANDS));
    new Listener(
        sockets.read(),
        loop,
        quota(READERS_FOR_A_USER, Math.min(READERS, spare - controls - settersInAll)),
        readers::greet);
    new Listener(
        sockets.control(),
        loop,
        quota(CONTROLS_FOR_A_USER, controls),
        client -> client.start(loop, new ControlConnection(client, commands, turns)::onEvents));
  }

  /** Also serves property_service, which is bound to this descriptor. */
  public void serveProperties(int fd, PropertyService service) throws IOException {
    new Listener(fd, loop, setters, client -> PropertyConnection.serve(client, service, loop));
  }

  /** Under a low limit on descriptors, one user must still not get them all. */
  private static Quota quota(int forAUser, int total) {
    return new Quota(Math.min(forAUser, total * 3 / 4), total);
  }

  public Readers readers() {
    return readers;
  }

  public Drops drops() {
    return drops;
  }

  public int queueLength() {
    return sockets.queueLength();
  }

  /** Stores what has been sent, and makes any later send fail. */
  public void endIntake() {
    writeWatch.cancel();
    UnixSockets.refuseMore(sockets.write());
    intake.catchUp();
  }
}
