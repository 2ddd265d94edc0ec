package org.alogfs.internal.alogfs;
@picocli.CommandLine.Command(name="run") final class RunCommand implements Runnable { public void run() {} }
