package org.alogfs.driver;

record FixedCaller(int pid, int tid, int euid, boolean isPrivileged) implements Caller {}
