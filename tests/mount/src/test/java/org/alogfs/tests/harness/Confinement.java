package org.alogfs.tests.harness;

import java.util.List;
import java.util.Locale;

/** What a container engine may forbid: see clients/confined.c. */
public enum Confinement {
  NO_NAMESPACES,
  NO_SECCOMP,
  NO_TRACING,
  NO_GETFD,
  NO_PERSONALITY,
  LISTENER;

  /** Returns the words for {@link Command#under}. They need root. */
  public List<Object> words() {
    return List.of(
        Clients.build("clients/confined.c"), name().toLowerCase(Locale.ROOT).replace('_', '-'));
  }
}
