package org.alogfs.driver;

import static org.alogfs.driver.Entries.ROOT;
import static org.alogfs.driver.Entries.SIZE;
import static org.alogfs.driver.Entries.buffer;
import static org.alogfs.driver.Entries.drain;
import static org.alogfs.driver.Entries.ioctl;
import static org.alogfs.driver.Entries.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class Abi2Test {
  private static final Caller USER = Caller.of(20, 21, 1000, false);
  private static final Caller OTHER_USER = Caller.of(30, 31, 1001, false);

  private final LogBuffer log = new LogBuffer(Abi.V2, SIZE);
  private final OpenLog file = log.open(AccessMode.READ_WRITE, ROOT);

  @Test
  void readerGetsTheLongHeaderOnlyOnRequest() {
    write(file, USER, "a");
    assertThat(ioctl(file, ROOT, Ioctl.GET_LOG_LEN)).isEqualTo(25);
    assertThat(ioctl(file, ROOT, Ioctl.GET_NEXT_ENTRY_LEN)).isEqualTo(21);
    assertThat(file.ioctl(ROOT, Ioctl.SET_VERSION, IoctlArgument.of(2))).isZero();
    assertThat(ioctl(file, ROOT, Ioctl.GET_VERSION)).isEqualTo(2);

    ByteBuffer entry = buffer(25);
    assertThat(file.read(ROOT, entry)).isEqualTo(25);
    assertThat(entry.getShort(2)).isEqualTo((short) 24);
    assertThat(entry.getInt(20)).isEqualTo(1000);
  }

  @Test
  void badVersionRequestsGetTheDriversErrors() {
    OpenLog writer = log.open(AccessMode.WRITE, ROOT);
    assertThat(ioctl(file, ROOT, Ioctl.SET_VERSION)).isEqualTo(-Errno.EFAULT);
    assertThat(file.ioctl(ROOT, Ioctl.SET_VERSION, IoctlArgument.of(3))).isEqualTo(-Errno.EINVAL);
    assertThat(ioctl(writer, ROOT, Ioctl.SET_VERSION)).isEqualTo(-Errno.EBADF);
    assertThat(ioctl(writer, ROOT, Ioctl.GET_VERSION)).isEqualTo(-Errno.EBADF);
    assertThat(ioctl(file, ROOT, 0xAE3F)).isEqualTo(-Errno.EINVAL);
  }

  @Test
  void othersEntriesAreSkippedForGoodByTheEuidAtTheCall() {
    OpenLog reader = log.open(AccessMode.READ, USER);
    write(file, OTHER_USER, "skipped");
    assertThat(reader.poll(USER)).isEqualTo(PollEvents.WRITABLE);
    write(file, USER, "not theirs");
    write(file, OTHER_USER, "theirs");
    assertThat(drain(reader, OTHER_USER)).containsExactly("theirs");
  }

  @Test
  void readingIsDecidedAtOpenAndFlushingAtTheCall() {
    Caller demoted = mock();
    when(demoted.euid()).thenReturn(1000);
    when(demoted.isPrivileged()).thenReturn(true, false);
    OpenLog opened = log.open(AccessMode.READ_WRITE, demoted);
    write(file, ROOT, "root's");
    assertThat(ioctl(opened, demoted, Ioctl.FLUSH_LOG)).isEqualTo(-Errno.EPERM);
    assertThat(drain(opened, demoted)).containsExactly("root's");
  }
}
