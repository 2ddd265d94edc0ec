package org.alogfs.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

/** A client that stays running, and answers each line of its input with one line. */
public final class Dialogue {
  private final Running client;
  private int answered;

  public Dialogue(Command command) {
    client = command.interactive().start();
  }

  /** Types a word, and returns what follows "WORD=" in the answer. */
  public String ask(String word) {
    say(word);
    return awaitAnswerTo(word);
  }

  /** Types a word, and does not wait. */
  public void say(String word) {
    client.type(word + "\n");
  }

  public String awaitAnswerTo(String word) {
    Await.until(this::hasAnswer, () -> "an answer to " + word + " from " + client);
    String answer = client.out().lines().toList().get(answered++);
    assertThat(answer).as("the answer to " + word).startsWith(word + "=");
    return answer.substring(word.length() + 1);
  }

  /** Returns whether a whole line has come that has not been taken yet. */
  public boolean hasAnswer() {
    return client.out().chars().filter(c -> c == '\n').count() > answered;
  }

  public HostProcess process() {
    return client.process();
  }
}
