package org.archivar.core.store;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Series;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cycles that are in a store, and not those that are offloaded. Only {@link #visit},
 * {@link #viewAround} and {@link #hasSampleAt} use the disk or wait for it.
 */
public final class StoreReader implements Tier {
  private final FileAccess access;
  private final CycleTable table;
  private final CycleFiles files;
  private final Journal journal;

  StoreReader(FileAccess access, CycleTable table, CycleFiles files, Journal journal) {
    this.access = access;
    this.table = table;
    this.files = files;
    this.journal = journal;
  }

  @Override
  public boolean visit(Span range, @Nullable Collection<String> names, Visitor visitor)
      throws IOException {
    for (Span rest = range; !rest.isEmpty(); ) {
      CycleFiles.First first = files.viewFirst(rest, names).orElse(null);
      if (first == null) {
        break;
      }
      try (CycleView view = first.view()) {
        if (!visitor.visit(view)) {
          return false;
        }
        // Going on into a cycle that begins meanwhile would skip what this one gets last.
        rest = new Span(first.isLast() ? range.end() : view.span().end(), range.end());
      }
    }
    return true;
  }

  /**
   * The named variables (null: all) from the time on, to the end of its cycle or of the stretch
   * without one.
   */
  public CycleView viewAround(long time, @Nullable Collection<String> names) {
    return files.viewAround(time, names);
  }

  /** Whether the series has a sample at exactly this time. If the disk fails, the answer is yes. */
  public boolean hasSampleAt(Series series, long time) {
    return hasSampleAt(viewAround(time, List.of(series.variable())), series, time);
  }

  /** As {@link #hasSampleAt}, from memory alone. It is empty if a file would have to be read. */
  public Optional<Boolean> hasSampleAtWithoutReading(Series series, long time) {
    CycleSnapshot snapshot =
        table.read(cycles -> CycleSnapshot.around(time, List.of(series.variable()), cycles));
    return snapshot.files().isEmpty()
        ? Optional.of(hasSampleAt(new CycleView(snapshot, access, true), series, time))
        : Optional.empty();
  }

  private static boolean hasSampleAt(CycleView view, Series series, long time) {
    try (view) {
      return !view.read(series, new Span(time, time + 1), 1).samples().isEmpty();
    } catch (IOException e) {
      return true;
    }
  }

  @Override
  public @Nullable Span firstCycle(Span range) {
    return table.read(cycles -> cycles.firstWithin(range)).orElse(null);
  }

  @Override
  public @Nullable Span lastCycle(Span range) {
    return table.read(cycles -> cycles.lastWithin(range)).orElse(null);
  }

  @Override
  public List<Lot> lots(Span range) {
    return table.lots().overlapping(range);
  }

  @Override
  public List<CycleInfo> cycles(Span range, int limit, long now) {
    return table.read(
        cycles -> {
          long inMemory = Math.max(1, cycles.samplesInMemory());
          long journalBytes = journal.length();
          return cycles
              .within(range)
              .limit(limit)
              .map(cycle -> info(cycle, journalBytes * cycle.samplesInMemory() / inMemory, now))
              .toList();
        });
  }

  private static CycleInfo info(Cycle cycle, long shareOfJournal, long now) {
    return new CycleInfo(
        cycle.span,
        !cycle.isOver(now),
        cycle.samplesInFiles() + cycle.samplesInMemory(),
        cycle.bytesInFiles() + shareOfJournal,
        cycle.file == null ? null : cycle.file.path(),
        cycle.file == null ? "journal" : "file");
  }

  @Override
  public List<Damage> damage(Span range) {
    return access.damage().within(range);
  }

  public Usage usage() {
    return table.read(cycles -> cycles.usage(journal.length()));
  }
}
