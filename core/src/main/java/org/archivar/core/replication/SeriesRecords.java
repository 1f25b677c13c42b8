package org.archivar.core.replication;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.archivar.core.base.time.Span;
import org.archivar.core.history.Revised;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.Chunk;
import org.archivar.core.store.CycleView;
import org.archivar.core.store.file.ArchiveFileWriter;

/**
 * All that a store holds of one series at some times: for each millisecond that it has, every
 * recorded sample and every revision. Each of the three only ever grows, so records can be joined
 * in any order and any number of times; see {@link StoreMerger}.
 *
 * @param putIn the samples that revisions have inserted; see {@link Revised}
 * @param edits what revisions have taken out or replaced
 */
public record SeriesRecords(Series series, Samples recorded, Samples putIn, Samples edits) {
  /** Takes records. */
  @FunctionalInterface
  public interface Taker {
    void take(SeriesRecords records) throws IOException;
  }

  /** The samples are sorted by time. */
  public static SeriesRecords of(Series series, Samples recorded) {
    return new SeriesRecords(series, recorded, new Samples(0), new Samples(0));
  }

  /** Reads a block at a time, and leaves out what is empty. */
  public static void readAll(CycleView view, Series series, Span range, Taker taker)
      throws IOException {
    boolean revised =
        view.named(series.variable()).stream().anyMatch(each -> series.equals(each.revisedOne()));
    int max = ArchiveFileWriter.BLOCK_SAMPLES;
    for (Span rest = range.within(view.span()); !rest.isEmpty(); ) {
      Chunk recorded = view.read(series, rest, max);
      SeriesRecords records = of(series, recorded.samples());
      long until = recorded.until();
      if (revised) {
        Chunk added = view.read(series.putIn(), new Span(rest.start(), until), max);
        Chunk edited = view.read(series.edits(), new Span(rest.start(), added.until()), max);
        until = edited.until();
        records =
            new SeriesRecords(series, recorded.samples(), added.samples(), edited.samples())
                .within(new Span(rest.start(), until));
      }
      if (records.size() > 0) {
        taker.take(records);
      }
      rest = new Span(until, rest.end());
    }
  }

  /** Reads the whole range into memory, so the range must be short. */
  public static SeriesRecords read(CycleView view, Series series, Span range) throws IOException {
    SeriesRecords all = new SeriesRecords(series, new Samples(0), new Samples(0), new Samples(0));
    readAll(view, series, range, all::add);
    return all;
  }

  /** Appends the records of a later time. */
  public void add(SeriesRecords later) {
    recorded.addAll(later.recorded, 0, later.recorded.size());
    putIn.addAll(later.putIn, 0, later.putIn.size());
    edits.addAll(later.edits, 0, later.edits.size());
  }

  public int size() {
    return recorded.size() + putIn.size() + edits.size();
  }

  public boolean isRevised() {
    return !putIn.isEmpty() || !edits.isEmpty();
  }

  /** From the first time that has a record to just after the last. */
  public Span span() {
    return spanOf(recorded).and(spanOf(putIn)).and(spanOf(edits));
  }

  private static Span spanOf(Samples sorted) {
    return sorted.isEmpty()
        ? Span.NONE
        : new Span(sorted.time(0), sorted.time(sorted.size() - 1) + 1);
  }

  public SeriesRecords within(Span range) {
    return new SeriesRecords(
        series, recorded.within(range), putIn.within(range), edits.within(range));
  }

  /** The samples as a query shows them. */
  public Samples standing() {
    if (!isRevised()) {
      return recorded;
    }
    Samples standing = new Samples(recorded.size());
    resolve(held -> standing.add(held.sample()));
    return standing;
  }

  /**
   * These records with samples recorded and others taken out; one that is in both is recorded and
   * then taken out.
   */
  public SeriesRecords with(Samples added, Samples takenOut) {
    SeriesRecords more = new SeriesRecords(series, Samples.merge(recorded, added), putIn, edits);
    List<Revised.Held> held = new ArrayList<>();
    more.resolve(held::add);
    Samples standing = more.standing();
    BitSet kept = standing.rowsNotIn(takenOut);
    Samples removals = new Samples(0);
    for (int row = kept.nextClearBit(0); row < standing.size(); row = kept.nextClearBit(row + 1)) {
      removals.add(standing.time(row), Revised.edit(held.get(row).number(), 0), null, false, 0);
    }
    return new SeriesRecords(series, more.recorded, putIn, Samples.merge(edits, removals));
  }

  private void resolve(Consumer<Revised.Held> taker) {
    Revised.resolve(series, recorded, putIn, edits, taker);
  }

  /** What revisions have taken out. */
  Samples takenOut() {
    return Samples.merge(recorded, putIn).without(standing());
  }
}
