package org.archivar.core.cascade;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.archivar.core.base.time.Span;
import org.archivar.core.store.ChangedTimes;

/** Spans of variables that are waiting to be computed. The variables take turns. */
final class Backlog {
  private final Map<String, Deque<Span>> spans = new LinkedHashMap<>();

  /** A span of time of one variable. */
  record Item(String variable, Span span) {}

  void add(String variable, Span span) {
    if (span.isEmpty()) {
      return;
    }
    Deque<Span> own = spans.computeIfAbsent(variable, name -> new ArrayDeque<>());
    boolean near =
        !own.isEmpty()
            && own.getLast()
                .overlaps(
                    new Span(span.start() - ChangedTimes.NEAR, span.end() + ChangedTimes.NEAR));
    own.add(near ? own.removeLast().and(span) : span);
  }

  boolean isEmpty() {
    return spans.isEmpty();
  }

  /**
   * Returns the next item. It stays in the backlog until it is {@link #done}, so that a failure
   * loses nothing.
   */
  Item next() {
    Map.Entry<String, Deque<Span>> first = spans.entrySet().iterator().next();
    return new Item(first.getKey(), first.getValue().getFirst());
  }

  /** Records that the next item has been computed up to the time. */
  void done(long until) {
    Item item = next();
    Deque<Span> own = requireNonNull(spans.remove(item.variable));
    own.removeFirst();
    if (until < item.span.end()) {
      own.addFirst(new Span(until, item.span.end()));
    }
    if (!own.isEmpty()) {
      spans.put(item.variable, own);
    }
  }
}
