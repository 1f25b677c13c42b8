package org.archivar.core.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Lot;
import org.jspecify.annotations.Nullable;

/**
 * The latest record of each of an archive's lots, by start. It is built at every start from what
 * the files and the journal list.
 */
public final class LotIndex {
  private record Key(long start, String id) {}

  private final Object lock = new Object();

  @GuardedBy("lock")
  private final NavigableMap<Key, Lot> lots =
      new TreeMap<>(Comparator.comparingLong(Key::start).thenComparing(Key::id));

  /** No lot that has ended is longer, which bounds how far back an overlapping one can start. */
  @GuardedBy("lock")
  private long longest;

  @GuardedBy("lock")
  private final Set<Key> running = new HashSet<>();

  @GuardedBy("lock")
  private final Map<String, Lot> byId = new HashMap<>();

  public void add(Lot record) {
    synchronized (lock) {
      Lot before = byId.get(record.id());
      Lot lot = byId.merge(record.id(), record, Lot::latest);
      if (before != null) {
        // The other node of a pair may have seen it start a moment earlier.
        lots.remove(keyOf(before));
        running.remove(keyOf(before));
      }
      Key key = keyOf(lot);
      lots.put(key, lot);
      if (lot.isRunning()) {
        running.add(key);
      } else {
        longest = Math.max(longest, lot.span().end() - lot.span().start());
      }
    }
  }

  /** The lots that overlap the range, oldest first. */
  public List<Lot> overlapping(Span range) {
    synchronized (lock) {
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
  }

  /** Forgets the lots that have ended and that no cycle is left of. */
  void keepOnly(Predicate<Span> hasCycle) {
    synchronized (lock) {
      lots.values().removeIf(lot -> !lot.isRunning() && !hasCycle.test(lot.span()));
      byId.keySet().retainAll(lots.keySet().stream().map(Key::id).collect(Collectors.toSet()));
    }
  }

  @Nullable Lot withId(String id) {
    synchronized (lock) {
      return byId.get(id);
    }
  }

  /** The lot, joined with what is known of it here. */
  Lot joinedWith(Lot lot) {
    Lot known = withId(lot.id());
    return known == null ? lot : known.joinedWith(lot);
  }

  /** The plant's lot that started last before the time. */
  @Nullable Lot lastBefore(long time) {
    synchronized (lock) {
      for (Lot lot : lots.headMap(new Key(time, ""), false).descendingMap().values()) {
        if (lot.isOfPlant()) {
          return lot;
        }
      }
      return null;
    }
  }

  private static Key keyOf(Lot lot) {
    return new Key(lot.span().start(), lot.id());
  }
}
