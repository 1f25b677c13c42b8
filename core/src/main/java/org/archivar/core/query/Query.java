package org.archivar.core.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.archivar.core.Refusal;
import org.archivar.core.sample.Series;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.CycleView;
import org.archivar.core.store.Damage;
import org.archivar.core.time.Span;
import org.archivar.core.time.Times;
import org.jspecify.annotations.Nullable;

/** A checked selection. It streams its samples by time, then by name, then in order of arrival. */
public final class Query {
  public static final int DEFAULT_LIMIT = 10_000;
  public static final int MAX_LIMIT = 1_000_000;

  private final ArchiveStore store;
  private final List<Span> spans;
  private final @Nullable Set<String> names;
  private final Map<String, String> presentNames;

  Query(
      ArchiveStore store,
      List<Span> spans,
      @Nullable Set<String> names,
      Map<String, String> presentNames) {
    this.store = store;
    this.spans = spans;
    this.names = names;
    this.presentNames = presentNames;
  }

  public static int limit(@Nullable String asked, int otherwise, int max) {
    if (asked == null) {
      return otherwise;
    }
    if (!asked.matches("\\d{1,9}")
        || Integer.parseInt(asked) < 1
        || Integer.parseInt(asked) > max) {
      throw Refusal.invalid(
          "limit must be a whole number from 1 to " + max + "; read on with the cursor in 'next'");
    }
    return Integer.parseInt(asked);
  }

  /**
   * Gives the sink up to {@code limit} samples from the position on, and returns where the next one
   * is, if any.
   */
  public @Nullable Position read(Position from, long limit, SampleSink sink) throws IOException {
    return read(from, new TimeOrder(from, limit, () -> true, sink));
  }

  /** As {@link #read}, for as long as the sink has room. */
  public @Nullable Position readWhile(Position from, BooleanSupplier hasRoom, SampleSink sink)
      throws IOException {
    return read(from, new TimeOrder(from, Long.MAX_VALUE, hasRoom, sink));
  }

  private @Nullable Position read(Position from, TimeOrder order) throws IOException {
    long done = from.time();
    for (Span span : spans) {
      Span rest = span.within(new Span(done, Times.END));
      if (!store.visit(
          rest, names, view -> order.read(view, strands(view), rest.within(view.span())))) {
        return order.next();
      }
      done = Math.max(done, span.end());
    }
    return null;
  }

  private List<TimeOrder.Strand> strands(CycleView view) throws IOException {
    List<Series> stored = new ArrayList<>();
    if (names == null) {
      stored.addAll(view.series());
    } else {
      for (String name : names) {
        stored.addAll(view.named(name));
      }
    }
    return stored.stream()
        .map(
            series ->
                new TimeOrder.Strand(
                    series,
                    new Series(
                        presentNames.getOrDefault(series.name(), series.name()),
                        series.type(),
                        series.unit())))
        .sorted(
            Comparator.comparing(TimeOrder.Strand::shown).thenComparing(TimeOrder.Strand::stored))
        .toList();
  }

  /** Ask after reading, which is when damage is found. */
  public List<Damage> damage() {
    return spans.stream().flatMap(span -> store.damage(span).stream()).distinct().toList();
  }
}
