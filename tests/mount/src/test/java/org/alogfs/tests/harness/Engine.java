package org.alogfs.tests.harness;

/** The engines. Every mount test runs on both: see {@link OnBothEngines}. */
public enum Engine {
  DIRECT("direct"),
  JNR_FUSE("jnr-fuse");

  private final String flag;

  Engine(String flag) {
    this.flag = flag;
  }

  /** Returns the value for --engine. */
  @Override
  public String toString() {
    return flag;
  }
}
