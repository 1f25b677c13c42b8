package org.archivar.core.store;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.archivar.core.sample.Lot;
import org.archivar.core.time.Span;
import org.archivar.core.time.Times;

/**
 * The latest record of each of an archive's lots, by start. It is built at every start from what
 * the files and the journal list.
 */
final class LotIndex {
  private record Key(long start, String id) {}

  private final NavigableMap<Key, Lot> lots =
      new TreeMap<>(Comparator.comparingLong(Key::start).thenComparing(Key::id));

  /** No lot that has ended is longer, which bounds how far back an overlapping one can start. */
  private long longest;

  private final Set<Key> running = new HashSet<>();

  synchronized void add(Lot record) {
    Key key = new Key(record.span().start(), record.id());
    Lot lot = lots.merge(key, record, Lot::latest);
    if (lot.isRunning()) {
      running.add(key);
    } else {
      running.remove(key);
      longest = Math.max(longest, lot.span().end() - lot.span().start());
    }
  }

  /** Oldest first. */
  synchronized List<Lot> overlapping(Span range) {
    long from =
        Math.min(
            range.start() - longest,
            running.stream().mapToLong(Key::start).min().orElse(Times.END));
    return lots
        .subMap(new Key(Math.min(from, range.end()), ""), new Key(range.end(), ""))
        .values()
        .stream()
        .filter(lot -> lot.span().overlaps(range))
        .toList();
  }

  /** Forgets the lots that have ended and that no cycle is left of. */
  synchronized void keepOnly(Predicate<Span> hasCycle) {
    lots.values().removeIf(lot -> !lot.isRunning() && !hasCycle.test(lot.span()));
  }
}
