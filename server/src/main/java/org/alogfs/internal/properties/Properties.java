package org.alogfs.internal.properties;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.alogfs.internal.protocol.PropertyArea.isReadOnly;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.alogfs.internal.linux.Proc;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logd.PropertyProblem;
import org.alogfs.internal.logd.PropertyService;
import org.alogfs.internal.protocol.PropertyArea;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedState;
import org.jspecify.annotations.Nullable;

/**
 * A server's properties, and the areas that programs see them in. Each char stands for one byte.
 */
public final class Properties implements PropertyService.Store {
  /** Past this many, it pays to mix the first properties. */
  private static final int FEW = 64;

  private final int areaSize;
  private final PropertyAreaWriter own;
  private final List<PropertyAreaWriter> copies = new ArrayList<>();
  private final Consumer<Map<String, String>> listener;
  private final Map<String, String> values;

  /**
   * The listener gets them all, now and after each change. An earlier JVM's stay as it left them.
   */
  public Properties(
      SharedState state, Map<String, String> first, Consumer<Map<String, String>> listener) {
    // The area's copies are files, so under a low 'ulimit -f' it has to be short.
    areaSize =
        Proc.fileSizeLimit() < PropertyArea.SIZE ? PropertyArea.FRONT_SIZE : PropertyArea.SIZE;
    this.own = new PropertyAreaWriter(state.bytes(Layout.PROPERTIES).limit(areaSize));
    this.listener = listener;
    state.initialize(() -> setFirst(first));
    values = own.toMap();
    // Setting them again completes a change in which a JVM has died.
    values.forEach(own::set);
    listener.accept(values);
  }

  private void setFirst(Map<String, String> given) {
    Map<String, String> all = new LinkedHashMap<>(Map.of("logd.ready", "true"));
    all.putAll(given);
    List<Map.Entry<String, String>> inOrder = new ArrayList<>(all.entrySet());
    if (inOrder.size() > FEW) {
      // The area's trees are never balanced, and a sorted file would make lists of them.
      Collections.shuffle(inOrder, new Random(0));
    }
    for (Map.Entry<String, String> property : inOrder) {
      if (!own.set(property.getKey(), property.getValue())) {
        throw new UserError(
            "the %d properties take more than the %d KiB that there is room for. Give fewer%s.",
            all.size(),
            areaSize >> 10,
            areaSize < PropertyArea.SIZE ? ", or raise 'ulimit -f'" : "");
      }
    }
  }

  /** Returns a char for each byte of the text's UTF-8. */
  public static String asBytes(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  public Map<String, String> snapshot() {
    return new HashMap<>(values);
  }

  public int areaSize() {
    return areaSize;
  }

  public ByteBuffer used() {
    return own.used();
  }

  /** Keeps a copy of the area up to date from now on. A JVM's death may have left it behind. */
  public void keepUpToDate(ByteBuffer memory) {
    PropertyAreaWriter copy = new PropertyAreaWriter(memory);
    copies.add(copy);
    if (!copy.used().equals(used())) {
      values.forEach(copy::set);
      copy.announceChange();
    }
  }

  /**
   * Tells bionic that property_service takes the newer requests, unless a user has said otherwise.
   */
  public void announceService() {
    if (!has(PropertyArea.SERVICE_VERSION)) {
      own.setFlags(PropertyArea.SERVER_SET_VERSION);
      copies.forEach(copy -> copy.setFlags(PropertyArea.SERVER_SET_VERSION));
      set(PropertyArea.SERVICE_VERSION, "2");
    }
  }

  @Override
  public boolean has(String name) {
    return values.containsKey(name);
  }

  @Override
  public @Nullable PropertyProblem set(String name, String value) {
    PropertyProblem problem = PropertyProblem.of(name, value);
    if (problem != null || value.equals(values.get(name))) {
      return problem;
    }
    if (isReadOnly(name) && has(name)) {
      return PropertyProblem.READ_ONLY;
    }
    if (!own.set(name, value)) {
      return PropertyProblem.NO_ROOM;
    }
    own.announceChange();
    for (PropertyAreaWriter copy : copies) {
      copy.set(name, value);
      copy.announceChange();
    }
    values.put(name, value);
    listener.accept(values);
    return null;
  }

  /** Refuses a file that is there and is neither empty nor an area. */
  public static void checkReplaceable(Path file) {
    try {
      if (!Files.exists(file, NOFOLLOW_LINKS)) {
        return;
      }
      if (Files.isRegularFile(file, NOFOLLOW_LINKS) && Files.size(file) <= PropertyArea.SIZE) {
        ByteBuffer old = ByteBuffer.wrap(Files.readAllBytes(file));
        if (old.limit() == 0 || new PropertyArea(old).isFormatted()) {
          return;
        }
      }
    } catch (IOException e) {
      throw new UserError(
          "cannot read %s: %s. Name another --property-area.", file, UserError.reason(e));
    }
    throw new UserError(
        "%s is not a property area, so it stays. Remove it, or name another --property-area.",
        file);
  }
}
