package org.alogfs.tests.harness;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.regex.Pattern;

/** A page of the manual, or a part of one, whose examples a test runs as they are printed. */
public record Page(String text) {
  public static Page of(String name) {
    return new Page(Io.get(() -> Files.readString(Tree.CHECKOUT.resolve("docs").resolve(name))));
  }

  /** Returns the part from a second-level heading to the next. */
  public Page section(String heading) {
    String start = "\n## " + heading + "\n";
    assertThat(text).as("the page").contains(start);
    return new Page(text.substring(text.indexOf(start) + start.length()).split("\n## ")[0]);
  }

  /** Returns the code blocks in this language, joined. */
  public String code(String language) {
    String code =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(text)
            .results()
            .map(block -> block.group(1))
            .collect(joining());
    assertThat(code).as("the page's blocks of " + language).isNotEmpty();
    return code;
  }
}
