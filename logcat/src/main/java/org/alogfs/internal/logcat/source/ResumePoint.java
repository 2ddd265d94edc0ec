package org.alogfs.internal.logcat.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.options.Zone;
import org.alogfs.internal.logcat.output.RotatedFiles;
import org.alogfs.internal.saved.ReadContext.Form;

/** Where a run with -f goes on, so that it does not repeat what an earlier run wrote there. */
public final class ResumePoint {
  private final Zone zone;
  private final Instant now = Instant.now();
  private Instant latest = Instant.EPOCH;
  private long lastClock = Long.MIN_VALUE;
  private Instant lastSecond = Instant.EPOCH;

  /** The smallest step that the file's times show. */
  private int stepNanos = 1_000_000;

  private ResumePoint(Zone zone) {
    this.zone = zone;
  }

  /** Sets the start to just after the file's latest entry, unless -t or -T gives one. */
  public static void apply(Options options) {
    Path file = options.file;
    boolean printsDevice = options.inputs.isEmpty() && !options.isMaintenance();
    boolean hasStart = options.tail > 0 || options.since != null;
    if (file == null || !options.dialect().resumesAfterFile || !printsDevice || hasStart) {
      return;
    }
    ResumePoint point = new ResumePoint(options.format.zone());
    // The file is empty if the last run ended with a rotation.
    if (point.findIn(file) || point.findIn(RotatedFiles.numbered(file, 1, options))) {
      Instant start = point.latest.plusNanos(point.stepNanos);
      options.since =
          String.format(Locale.ROOT, "%d.%09d", start.getEpochSecond(), start.getNano());
    }
  }

  private boolean findIn(Path file) {
    if (Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        QuietReading.scanStamps(in, Form.AUTO, (origin, stamp) -> note(stamp));
      } catch (IOException unreadable) {
        // The times up to there still count. With none, entries are repeated and not lost.
      }
    }
    return latest.isAfter(Instant.EPOCH);
  }

  /** A time in the future is passed over, or one misdated entry would keep out all new ones. */
  private void note(Stamp stamp) {
    while (stamp.nanos() % stepNanos != 0) {
      stepNanos /= 1000;
    }
    // Neighbours mostly share their second, and asking the C library for a zone is slow.
    if (stamp.seconds() != lastClock) {
      lastClock = stamp.seconds();
      lastSecond = instantOf(stamp, now.atOffset(ZoneOffset.UTC).getYear() + 1);
    }
    Instant time = lastSecond.plusNanos(stamp.nanos());
    if (time.isAfter(latest) && !time.isAfter(now)) {
      latest = time;
    }
  }

  /** A time with no year gets the latest, up to the given one, in which it has passed. */
  private Instant instantOf(Stamp stamp, int year) {
    LocalDateTime clock = Zone.toLocal(stamp.seconds(), 0);
    long seconds =
        switch (stamp.kind()) {
          case INSTANT -> stamp.seconds();
          case DATED_CLOCK -> zone.toEpochSeconds(clock);
          case CLOCK -> zone.toEpochSeconds(clock.withYear(year));
          case ZONED_CLOCK -> clock.withYear(year).toEpochSecond(ZoneOffset.UTC) - stamp.offset();
          case SINCE_BOOT, TIME_OF_DAY -> -1;
        };
    Instant time = Instant.ofEpochSecond(seconds);
    return time.isAfter(now) && !stamp.hasYear() ? instantOf(stamp, year - 1) : time;
  }
}
