package org.archivar.core.importing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.archivar.core.base.Refusal;

/** Counts the bad cells of a file, and keeps the first places of each cause. */
final class BadCells {
  private static final int SHOWN = 20;
  private static final int GIVE_UP_COUNT = 10_000;

  private final boolean skipped;
  private final Map<String, String> places = new LinkedHashMap<>();
  private long count;

  BadCells(boolean skipped) {
    this.skipped = skipped;
  }

  void add(Supplier<String> place, String cause) {
    count++;
    if (places.size() < SHOWN) {
      places.merge(
          cause,
          place.get(),
          (first, next) -> first.length() < 200 ? first + " and " + next : first);
    }
  }

  long count() {
    return count;
  }

  /** Whether reading on would only delay the refusal. */
  boolean areTooMany() {
    return !skipped && count >= GIVE_UP_COUNT;
  }

  List<String> shown() {
    return places.entrySet().stream()
        .map(fault -> fault.getValue() + ": " + fault.getKey())
        .toList();
  }

  void requireNone() {
    if (count > 0 && !skipped) {
      throw Refusal.invalid(
          String.join(". ", shown())
              + ". Nothing was stored; mend the "
              + (count == 1 ? "bad cell" : count + (areTooMany() ? " or more" : "") + " bad cells")
              + ", or set skipBad");
    }
  }
}
