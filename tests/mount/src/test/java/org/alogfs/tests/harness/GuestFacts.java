package org.alogfs.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** What a guest of 'run --rom' must find, asked in one run: see scripts/rom-facts. */
public final class GuestFacts {
  private final List<String> questions = new ArrayList<>();
  private final List<String> answers = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();

  public GuestFacts expect(String label, String question, String answer) {
    labels.add(label);
    questions.add(question);
    answers.add(question + "=" + answer);
    return this;
  }

  /** Adds the script and a shell to a dump. */
  public static Dump prepare(Dump dump, String system) {
    return dump.withShell(system).copy(system + "/bin/facts", Scripts.path("rom-facts"));
  }

  /** Asserts each fact, in a run that the caller may alter, and returns that run's result. */
  public Result checkIn(Dump dump, UnaryOperator<Command> how, Object... options) {
    Result result = how.apply(dump.run(options, "--", "facts", questions)).run();
    List<String> lines = result.succeeded().lines().toList();
    assertThat(lines).as("the answers").hasSameSizeAs(questions);
    for (int i = 0; i < lines.size(); i++) {
      assertThat(lines.get(i)).as(labels.get(i)).isEqualTo(answers.get(i));
    }
    return result;
  }
}
