package org.alogfs.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

/** Steps for tests in which no warning may be printed. */
public final class Quiet {
  private Quiet() {}

  /** Starts a server, which must print nothing. */
  public static Server start(ServerPlan plan) {
    assertThat(plan.command().quietOutput()).as("the server's output").isEmpty();
    return plan.awaitServer();
  }

  /** Runs the command 'log', which must print nothing. */
  public static void log(Client client, Object... arguments) {
    assertThat(client.command("log", arguments).quietOutput()).as("log's output").isEmpty();
  }

  /** Returns what logcat prints, which must come with no warning. */
  public static String logcat(Client client, Object... arguments) {
    return client.command("logcat", arguments).quietOutput();
  }
}
