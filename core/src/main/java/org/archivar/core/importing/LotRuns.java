package org.archivar.core.importing;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.Lot;

/** Makes a lot of each run of rows with the same name. */
final class LotRuns {
  private static final int MAX_RUNS = 100_000;

  /**
   * A lot, from its first row to just after its last. The names of the components are part of the
   * staged file.
   */
  record Run(String name, long start, long end) {}

  /**
   * The runs by name and start. A table that is sorted by variable passes through each lot several
   * times.
   */
  private final Map<String, NavigableMap<Long, Run>> runs = new HashMap<>();

  private final Set<String> variables = new HashSet<>();
  private int count;
  private long last = Long.MIN_VALUE;
  private boolean backwards;
  private String name = "";
  private long start;
  private long end;

  /** Takes the lot name of one row. The variable is empty for a row of a wide table. */
  void pass(String next, String variable, long time) {
    // A table that is sorted by variable starts over with each one.
    boolean startsOver = variables.add(variable) && (backwards ? time >= end : time < start);
    backwards = time == last ? backwards : time < last;
    last = time;
    if (startsOver || !next.equals(name)) {
      if (!next.isEmpty()) {
        // This call only refuses a name that no lot may have.
        Lot.named(next, time);
      }
      close();
      name = next;
      start = time;
      end = time + 1;
    }
    start = Math.min(start, time);
    end = Math.max(end, time + 1);
  }

  private void close() {
    if (name.isEmpty()) {
      return;
    }
    NavigableMap<Long, Run> same = runs.computeIfAbsent(name, key -> new TreeMap<>());
    for (var other = same.lowerEntry(end);
        other != null && other.getValue().end > start;
        other = same.lowerEntry(end)) {
      start = Math.min(start, other.getValue().start);
      end = Math.max(end, other.getValue().end);
      same.remove(other.getKey());
      count--;
    }
    same.put(start, new Run(name, start, end));
    name = "";
    if (++count > MAX_RUNS) {
      throw new Refusal(
          Refusal.Reason.TOO_LARGE,
          "a file may make at most " + MAX_RUNS + " lots; check lotColumn");
    }
  }

  List<Run> all() {
    close();
    return runs.values().stream()
        .flatMap(same -> same.values().stream())
        .sorted(Comparator.comparingLong(Run::start).thenComparing(Run::name))
        .toList();
  }
}
