package org.alogfs.internal.logd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.linux.Quota;
import org.alogfs.internal.protocol.Replies;
import org.jspecify.annotations.Nullable;

/** The table of control commands, which either door can submit to. */
public final class CommandTable {
  /** With its NUL. */
  public static final int LONGEST = 4096;

  /** One command. */
  @FunctionalInterface
  public interface Command {
    Answer run(Call call) throws Refusal;
  }

  private final Map<String, Command> byName = new HashMap<>();
  private final Quota underWay = new Quota(64, 1024);
  private final Logs logs;
  private final Loop loop;

  public CommandTable(Logs logs, Loop loop) {
    this.logs = logs;
    this.loop = loop;
    add("EXIT", call -> Answer.of(Replies.SUCCESS));
  }

  public void add(String name, Command command) {
    byName.put(name, command);
  }

  /** As {@link #run}, for a door that does not itself limit how many commands are under way. */
  public void submit(Identity caller, String line, Consumer<byte[]> replyTo) {
    if (underWay.take(caller.euid()) < 0) {
      replyTo.accept("busy\0".getBytes(ISO_8859_1));
    } else {
      run(
          caller,
          line,
          reply -> {
            underWay.giveBack(caller.euid());
            replyTo.accept(reply);
          });
    }
  }

  /** Runs a command on the loop, to its end whatever the caller does. The reply has its NUL. */
  void run(Identity caller, String line, Consumer<byte[]> replyTo) {
    loop.task(caller.euid(), new Run(caller, line, replyTo)).schedule();
  }

  private Answer start(Identity caller, String line) {
    logs.catchUp();
    try {
      if (line.length() >= LONGEST) {
        throw new Refusal("500 Command too large for buffer");
      }
      List<String> words = Words.of(line);
      Command command = byName.get(words.get(0));
      if (command == null) {
        throw new Refusal("500 Command not recognized");
      }
      return command.run(new Call(caller, words.subList(1, words.size())));
    } catch (Refusal refusal) {
      return refusal::getMessage;
    }
  }

  private final class Run implements BooleanSupplier {
    private final Identity caller;
    private final String line;
    private final Consumer<byte[]> replyTo;
    private @Nullable Answer answer;

    Run(Identity caller, String line, Consumer<byte[]> replyTo) {
      this.caller = caller;
      this.line = line;
      this.replyTo = replyTo;
    }

    @Override
    public boolean getAsBoolean() {
      String reply;
      try {
        answer = answer == null ? start(caller, line) : answer;
        reply = answer.advance();
      } catch (RuntimeException | Error e) {
        loop.fault(e);
        reply = "500 Internal error";
      }
      if (reply != null) {
        replyTo.accept((reply + '\0').getBytes(ISO_8859_1));
      }
      return reply != null;
    }
  }
}
