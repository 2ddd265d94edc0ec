package org.alogfs.internal.linux;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread that serves any number of descriptors, timers and tasks. It takes the lock for each
 * turn and lets go in between, and whoever calls it, from any thread, holds that lock.
 *
 * <p>Tasks take turns by user, so one user's thousands delay another's no more than one would.
 */
public final class Loop implements Runnable {
  public static final int READABLE = 0x1;
  public static final int WRITABLE = 0x4;

  /** The other end has closed, or will send no more. */
  public static final int HUNG_UP = 0x8 | 0x10 | 0x2000;

  /** Nothing more is reported until {@link Watch#await}. */
  public static final int ONCE = 1 << 30;

  /** An event is reported when it happens, and not for as long as its state lasts. */
  public static final int EDGE = 1 << 31;

  /** How long tasks run before the descriptors are looked at again. */
  private static final long SLICE_NANOS = 200_000;

  private static final int MOST_IDLE_LANES = 1024;

  /** A descriptor in the set. */
  public final class Watch {
    private final int fd;
    private final long key;
    private final IntConsumer handler;

    private Watch(int fd, IntConsumer handler) {
      this.fd = fd;
      // The serial keeps an event of a closed descriptor from reaching the next with its number.
      this.key = ++serial << Integer.SIZE | fd;
      this.handler = handler;
    }

    public void await(int events) {
      epoll.control(Epoll.MODIFY, fd, events, key);
    }

    public void cancel() {
      epoll.control(Epoll.DELETE, fd, 0, 0);
      watches[fd] = null;
    }
  }

  /** Work in short steps. Once scheduled it runs until a step says that it is done for now. */
  public final class Task {
    private final Queue<Task> lane;
    private final BooleanSupplier step;
    private boolean scheduled;

    private Task(Queue<Task> lane, BooleanSupplier step) {
      this.lane = lane;
      this.step = step;
    }

    public void schedule() {
      if (!scheduled) {
        scheduled = true;
        if (lane.isEmpty()) {
          busyLanes.add(lane);
        }
        lane.add(this);
        wake();
      }
    }
  }

  /** An action that is due once. */
  public final class Timer implements Comparable<Timer> {
    private final long due;
    private final long order = ++serial;
    private final Runnable action;

    private Timer(long due, Runnable action) {
      this.due = due;
      this.action = action;
    }

    public void cancel() {
      timers.remove(this);
    }

    @Override
    public int compareTo(Timer other) {
      return due != other.due ? Long.signum(due - other.due) : Long.compare(order, other.order);
    }
  }

  private final ReentrantLock lock;
  private final Consumer<Throwable> faults;
  private final Epoll epoll = new Epoll();
  private final int wakeUp = Linux.check(LIBC.eventfd(0, Linux.O_CLOEXEC | Linux.O_NONBLOCK));
  private final ByteBuffer one = Linux.allocate(2 * Long.BYTES).putLong(0, 1);
  private final long oneAddress = Linux.addressOf(one);
  private final Map<Integer, Queue<Task>> lanes = new HashMap<>();
  private final Queue<Queue<Task>> busyLanes = new ArrayDeque<>();
  private final TreeSet<Timer> timers = new TreeSet<>();
  private @Nullable Watch[] watches = new Watch[64];
  private Runnable afterTurn = () -> {};
  private long serial;
  private boolean asleep;
  private volatile boolean stopped;

  /** Whatever a turn throws goes to the listener, and the loop goes on. */
  public Loop(ReentrantLock lock, Consumer<Throwable> faults) throws IOException {
    this.lock = lock;
    this.faults = faults;
    watch(wakeUp, READABLE, events -> LIBC.read(wakeUp, oneAddress + Long.BYTES, Long.BYTES));
  }

  /** Tells the listener of something that was thrown and caught. */
  public void fault(Throwable cause) {
    faults.accept(cause);
  }

  /** Sets what runs at the end of every turn. */
  public void setAfterTurn(Runnable step) {
    afterTurn = step;
  }

  /** The handler gets the events that have come. */
  public Watch watch(int fd, int events, IntConsumer handler) throws IOException {
    Watch watch = new Watch(fd, handler);
    Linux.check(epoll.control(Epoll.ADD, fd, events, watch.key) ? 0 : -1);
    if (fd >= watches.length) {
      watches = Arrays.copyOf(watches, 2 * fd);
    }
    watches[fd] = watch;
    return watch;
  }

  public Task task(int uid, BooleanSupplier step) {
    if (lanes.size() > MOST_IDLE_LANES + busyLanes.size()) {
      lanes.values().removeIf(Queue::isEmpty);
    }
    return new Task(lanes.computeIfAbsent(uid, user -> new ArrayDeque<>()), step);
  }

  public Timer after(long milliseconds, Runnable action) {
    Timer timer =
        new Timer(System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(milliseconds), action);
    timers.add(timer);
    wake();
    return timer;
  }

  private void wake() {
    if (asleep) {
      asleep = false;
      LIBC.write(wakeUp, oneAddress, Long.BYTES);
    }
  }

  /** The JVM's exit would wait 300 ms for a thread that is asleep in C. */
  public void stop() {
    stopped = true;
    wake();
  }

  @Override
  public void run() {
    for (int timeout = 0; !stopped; ) {
      int count = epoll.await(timeout);
      int next = 0;
      long sliceEnd = System.nanoTime() + SLICE_NANOS;
      do {
        timeout = turn(next < count ? next : -1);
      } while (++next < count || (timeout == 0 && System.nanoTime() - sliceEnd < 0));
    }
  }

  /** Serves this event, or with none a timer or a task. Returns how long we may then sleep. */
  private int turn(int event) {
    lock.lock();
    try {
      asleep = false;
      try {
        if (event >= 0) {
          dispatch(epoll.data(event), epoll.events(event));
        }
        runTimerOrTask();
        afterTurn.run();
      } catch (RuntimeException | Error e) {
        faults.accept(e);
      }
      int timeout = busyLanes.isEmpty() ? millisecondsToTimer() : 0;
      asleep = timeout != 0;
      return timeout;
    } finally {
      lock.unlock();
    }
  }

  private void dispatch(long key, int events) {
    Watch watch = watches[(int) key];
    if (watch != null && watch.key == key) {
      watch.handler.accept(events);
    }
  }

  private void runTimerOrTask() {
    if (millisecondsToTimer() == 0) {
      Timer due = timers.first();
      due.cancel();
      due.action.run();
      return;
    }
    Queue<Task> lane = busyLanes.poll();
    if (lane == null) {
      return;
    }
    Task task = lane.remove();
    task.scheduled = false;
    if (!lane.isEmpty()) {
      busyLanes.add(lane);
    }
    if (!task.step.getAsBoolean()) {
      task.schedule();
    }
  }

  /** Returns -1 if there is none. */
  private int millisecondsToTimer() {
    if (timers.isEmpty()) {
      return -1;
    }
    long nanos = timers.first().due - System.nanoTime();
    return nanos <= 0 ? 0 : (int) Math.min(nanos / 1_000_000 + 1, Integer.MAX_VALUE);
  }
}
