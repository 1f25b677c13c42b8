package org.archivar.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Series;

/** Stands in for a database: a cycle takes the place of the one with its start. */
final class MemoryTier implements Tier {
  private final NavigableMap<Long, CycleView> cycles = new TreeMap<>();
  private final LotIndex lots = new LotIndex();
  boolean away;

  /** Moves all cycles that are over out of the store, as a retention of zero does. */
  void takeFrom(ArchiveStore store, long now) throws IOException {
    store.maintenance().fileAll(now);
    for (ClosedCycle file : store.expiry().closedCycles()) {
      if (file.span().start() > now) {
        return;
      }
      store.reader().visit(file.span(), null, this::write);
      store.reader().lots(file.span()).forEach(lots::add);
      assertThat(store.expiry().expire(List.of(file), file.span().end(), () -> {})).isTrue();
    }
  }

  private boolean write(CycleView cycle) throws IOException {
    cycles.remove(cycle.span().start());
    assertThat(spans(cycle.span())).as("cycles that overlap " + cycle.span()).isEmpty();
    SeriesNumbers numbers = new SeriesNumbers();
    MemoryColumns copy = new MemoryColumns();
    for (Series series : cycle.series()) {
      cycle.readAll(
          series,
          cycle.span(),
          samples ->
              IntStream.range(0, samples.size())
                  .forEach(row -> copy.add(numbers.number(series), numbers, samples, row)));
    }
    cycles.put(cycle.span().start(), new CycleView(cycle.span(), copy));
    return true;
  }

  private List<Span> spans(Span range) throws TierUnreachable {
    if (away) {
      throw new TierUnreachable("the database is away", new IOException());
    }
    return cycles.values().stream()
        .map(CycleView::span)
        .filter(span -> !span.within(range).isEmpty())
        .toList();
  }

  @Override
  public boolean visit(Span range, Collection<String> names, Visitor visitor) throws IOException {
    for (Span span : spans(range)) {
      if (!visitor.visit(cycles.get(span.start()))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Span firstCycle(Span range) throws IOException {
    return spans(range).stream().findFirst().orElse(null);
  }

  @Override
  public Span lastCycle(Span range) throws IOException {
    return spans(range).stream().reduce((earlier, later) -> later).orElse(null);
  }

  @Override
  public List<Lot> lots(Span range) {
    return lots.overlapping(range);
  }

  @Override
  public List<CycleInfo> cycles(Span range, int limit, long now) throws IOException {
    return spans(range).stream()
        .limit(limit)
        .map(span -> new CycleInfo(span, false, 0, 0, null, "sql"))
        .toList();
  }

  @Override
  public List<Damage> damage(Span range) {
    return List.of();
  }
}
