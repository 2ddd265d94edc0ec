package org.alogfs.internal.alogfs.run;

import java.util.List;
import java.util.Map;

/** The properties that newer ROMs leave out of their files, since init makes them from others. */
final class DerivedProperties {
  private static final List<String> PRODUCT_FACTS =
      List.of("brand", "device", "manufacturer", "model", "name");

  private static final String PRODUCT_SOURCES = "product,odm,vendor,system_ext,system";
  private static final List<String> ABI_SOURCES = List.of("product", "odm", "vendor", "system");
  private static final String ABI_LIST = "product.cpu.abilist";

  private final Map<String, String> all;

  private DerivedProperties(Map<String, String> all) {
    this.all = all;
  }

  /** Adds those that have no value yet. */
  static void addTo(Map<String, String> properties) {
    DerivedProperties derived = new DerivedProperties(properties);
    derived.addProductFacts();
    derived.addFingerprint();
    derived.addAbiLists();
  }

  /** From Android 10 on, each partition has its own ro.product.PARTITION.model and so on. */
  private void addProductFacts() {
    String sources = valueOr("ro.product.property_source_order", PRODUCT_SOURCES);
    for (String fact : PRODUCT_FACTS) {
      for (String partition : sources.split(",", -1)) {
        fill("ro.product." + fact, valueOr("ro.product." + partition + "." + fact, ""));
      }
    }
  }

  private void addFingerprint() {
    if (!all.containsKey("ro.build.id")) {
      return;
    }
    String release = valueOr("ro.build.version.release_or_codename", part("build.version.release"));
    String product =
        part("product.brand") + "/" + part("product.name") + "/" + part("product.device");
    String version = release + "/" + part("build.id") + "/" + part("build.version.incremental");
    String kind = part("build.type") + "/" + part("build.tags");
    fill("ro.build.fingerprint", product + ":" + version + ":" + kind);
  }

  /** From Android 12 on. All three come from the first partition that has either width. */
  private void addAbiLists() {
    for (String partition : ABI_SOURCES) {
      if (valueOr("ro." + ABI_LIST, "").isEmpty()) {
        String wide = valueOr("ro." + partition + "." + ABI_LIST + "64", "");
        String narrow = valueOr("ro." + partition + "." + ABI_LIST + "32", "");
        fill("ro." + ABI_LIST, wide + (wide.isEmpty() || narrow.isEmpty() ? "" : ",") + narrow);
        fill("ro." + ABI_LIST + "64", wide);
        fill("ro." + ABI_LIST + "32", narrow);
      }
    }
  }

  private String part(String name) {
    return valueOr("ro." + name, "unknown");
  }

  /** As on Android, an empty value counts as none. */
  private String valueOr(String name, String otherwise) {
    String value = all.getOrDefault(name, "");
    return value.isEmpty() ? otherwise : value;
  }

  private void fill(String name, String value) {
    if (!value.isEmpty()) {
      all.put(name, valueOr(name, value));
    }
  }
}
