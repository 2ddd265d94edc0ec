package org.alogfs.tests.harness;

import java.util.List;

/** One user's calls on logd's three sockets, made by clients/logd.c and clients/dump.c. */
public final class Logd {
  /** The tag of the entries for which a test names none. */
  public static final String TAG = "T";

  private final Client client;

  Logd(Client client) {
    this.client = client;
  }

  /** Sends a message to main, at INFO. */
  public void send(String message) {
    send(LogId.MAIN, message);
  }

  /** Sends a message at INFO. */
  public void send(LogId log, String message) {
    send(log, Priority.INFO, TAG, message);
  }

  public void send(LogId log, Priority priority, String tag, String message) {
    command("send", log.number(), priority.number(), tag, message).output();
  }

  /** Sends main the messages PREFIX1 to PREFIXcount, waiting for room as needed. */
  public void sendNumbered(String prefix, int count) {
    startSendingNumbered(prefix, count).finish().succeeded();
  }

  public Running startSendingNumbered(String prefix, int count) {
    return command("send", LogId.MAIN.number(), Priority.INFO.number(), TAG, prefix, count).start();
  }

  public void sendEvent(LogId log, int tag, int value) {
    command("event", log.number(), tag, value).output();
  }

  /** Returns the reply to a command, such as "getLogSize 0". */
  public String ask(String request) {
    String line = command("ask", request).output();
    return line.substring(0, line.length() - 1);
  }

  /** Gives an event tag a name, and returns the number that the server chose for it. */
  public int defineEventTag(String name) {
    return defineEventTag(name, "");
  }

  public int defineEventTag(String name, String format) {
    // The reply is a line with its length, and then the tag's line of event-log-tags.
    String definition =
        ask("getEventTag name=" + name + " format=\"" + format + "\"").split("\n")[1];
    return Integer.parseInt(definition.split("\t")[0]);
  }

  /** Returns what the entries of {@link #dump} say. */
  public List<Content> contents() {
    return contents("dumpAndClose");
  }

  /** Returns what the entries of {@link #read} say. */
  public List<Content> contents(String request) {
    return read(request).stream().map(Content::of).toList();
  }

  /** Returns the entries of every log that this user may read, in their order of arrival. */
  public List<Entry> dump() {
    return read("dumpAndClose");
  }

  /** Returns logdr's answer to a request that ends, such as "dumpAndClose tail=1". */
  public List<Entry> read(String request) {
    return Entry.parse(stream(request).finish());
  }

  /** Starts a request. {@link Entry#parse(byte[])} reads the output so far. */
  public Running stream(String request) {
    return client.command(Clients.build("clients/dump.c"), "socket", request).start();
  }

  /** Any use of clients/logd.c: for its other modes, or for a call that should fail. */
  public Command command(Object... arguments) {
    return client.command(Clients.build("clients/logd.c"), arguments);
  }
}
