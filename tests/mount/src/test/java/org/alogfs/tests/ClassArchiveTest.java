package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A tree in a new place makes its own class archives, where that is safe. */
class ClassArchiveTest {
  private static final String TREE = "a tree";
  private static final String TREES_CACHE = TREE + "/lib/cache";
  private static final String USERS_CACHE = "home/.cache/alogfs";

  @AutoClose private final Host host = new Host();

  @BeforeEach
  void copyTheTreeWithoutArchives() {
    host.run("cp", "-a", Tree.BUILT, TREE);
    host.run("find", TREES_CACHE, "-name", "*.jsa", "-delete");
  }

  private Command fromTree(String name, Object... arguments) {
    return host.command(host.path(TREE + "/bin/" + name), arguments)
        .env("HOME", host.path("home"))
        .withoutEnv("XDG_CACHE_HOME")
        .withoutEnv("ALOGFS_NO_WARM_UP");
  }

  private Command logcat() {
    return fromTree("logcat", "--version");
  }

  /** Runs the command, and asks Java where its main class has come from. */
  private boolean startsFromArchive(Command command) {
    String file = "pids/classes";
    host.run("rm", "-f", file);
    command.env("ALOGFS_JAVA_OPTS", "-Xlog:class+load:file=" + file).quietOutput();
    assertThat(host.read(file)).as("the classes loaded").contains(".Main source: ");
    return host.read(file).contains(".Main source: shared objects file");
  }

  /** Returns the archives, and the directories in which some are being made. */
  private List<String> archivesIn(String cache) {
    return host.list(cache).stream().filter(name -> name.contains(".jsa")).toList();
  }

  private void makeTreeReadOnly() {
    host.run("mount", "--bind", "-o", "ro", TREE, TREE);
  }

  @Test
  void firstStartsMakeOneArchiveAndLeaveTheirInputAloneAndNothingRunning() {
    List<Running> runs =
        Stream.generate(() -> fromTree("alogfs", "run", "cat").input("mine").start())
            .limit(3)
            .toList();

    for (Running run : runs) {
      assertThat(run.finish().succeededQuietly()).as("the command's input").isEqualTo("mine");
    }
    assertThat(host.processesNamed("java")).as("JVMs left").isEmpty();
    assertThat(archivesIn(TREES_CACHE)).singleElement().asString().matches("alogfs-\\w+\\.jsa");
    assertThat(host.list("home")).as("files in the home").isEmpty();
    assertThat(startsFromArchive(fromTree("alogfs", "run", "true").asUser(USER)))
        .as("a user's run, in whose namespace the tree is nobody's, uses it")
        .isTrue();
    assertThat(host.list("home")).as("files in the home, after that").isEmpty();
  }

  @Test
  void treesCacheFollowsAChangedJarDoesNotPileUpAndMustBeItsOwners() {
    logcat().quietOutput();
    for (int day = 1; day <= 4; day++) {
      host.run("touch", "-d", "2020-01-0" + day, TREES_CACHE + "/logcat-" + day + ".jsa");
    }
    host.write(TREES_CACHE + "/logcat-abandoned.jsa.new/archive", "half");
    host.run("touch", "-d", "2020-01-01", TREES_CACHE + "/logcat-abandoned.jsa.new");

    host.run("touch", "-d", "2020-01-01", TREE + "/lib/alogfs-saved.jar");

    assertThat(startsFromArchive(logcat())).as("the next start is from an archive").isTrue();
    assertThat(archivesIn(TREES_CACHE)).as("the latest three").hasSize(3).contains("logcat-4.jsa");

    host.run("chown", "-R", USER, TREES_CACHE);
    assertThat(startsFromArchive(logcat())).as("root's tree uses a cache of a user's").isFalse();
  }

  @Test
  void userOfAnothersTreeHasAPrivateCache() {
    assertThat(startsFromArchive(logcat().asUser(USER))).as("the user's first start").isTrue();
    assertThat(archivesIn(USERS_CACHE)).as("the user's archives").hasSize(1);
    String archive = USERS_CACHE + "/" + archivesIn(USERS_CACHE).get(0);

    makeTreeReadOnly();
    assertThat(startsFromArchive(logcat())).as("root, with the user's HOME, uses it").isFalse();

    host.run("chmod", "g+w", USERS_CACHE);
    assertThat(startsFromArchive(logcat().asUser(USER))).as("used in a group's reach").isFalse();

    host.run("chmod", "g-w", USERS_CACHE);
    host.run("chown", USER + 1, archive);
    assertThat(startsFromArchive(logcat().asUser(USER).env("ALOGFS_NO_WARM_UP", 1)))
        .as("a stranger's file is used")
        .isFalse();
  }

  @Test
  void rootWritesNeitherInAUsersTreeNorInTheirHome() {
    host.run("chown", "-R", USER, TREE);

    assertThat(startsFromArchive(logcat())).as("started from an archive").isFalse();
    assertThat(host.command("find", TREE, "home", "-user", "root").lines())
        .as("root's files")
        .isEmpty();

    assertThat(startsFromArchive(logcat().env("XDG_CACHE_HOME", host.path("a: cache"))))
        .as("started from an archive, given a cache of its own")
        .isTrue();
  }

  @Test
  void startGoesOnQuietlyWhereNoArchiveIsWantedOrCanBeMade() {
    logcat().env("ALOGFS_NO_WARM_UP", 1).quietOutput();
    assertThat(archivesIn(TREES_CACHE)).as("archives, with ALOGFS_NO_WARM_UP").isEmpty();

    logcat().under("prlimit", "--fsize=1000000").quietOutput();
    assertThat(startsFromArchive(logcat())).as("a failure is tried again at once").isFalse();
    assertThat(host.run("find", TREES_CACHE, "-type", "f", "!", "-name", "*.classlist"))
        .as("files left by the failure")
        .isEmpty();

    host.run("rm", "-r", TREES_CACHE);
    makeTreeReadOnly();
    assertThat(startsFromArchive(logcat().withoutEnv("HOME")))
        .as("a read-only tree with no home has an archive")
        .isFalse();
  }
}
