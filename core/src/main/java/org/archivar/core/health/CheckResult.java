package org.archivar.core.health;

import java.util.Map;
import java.util.TreeMap;

/** The result of one health check, with the figures behind it. */
public record CheckResult(String name, boolean up, Map<String, Long> data) {
  static CheckResult of(String name, boolean up) {
    return new CheckResult(name, up, Map.of());
  }

  CheckResult with(String key, long value) {
    Map<String, Long> more = new TreeMap<>(data);
    more.put(key, value);
    return new CheckResult(name, up, more);
  }
}
