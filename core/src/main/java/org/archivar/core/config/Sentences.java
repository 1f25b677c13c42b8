package org.archivar.core.config;

import java.util.List;

/** Builds the parts of messages and descriptions that follow from a registry. */
final class Sentences {
  private Sentences() {}

  /** The items with commas between them, and with the conjunction before the last one. */
  static String list(List<String> items, String conjunction) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + conjunction + items.get(last);
  }
}
