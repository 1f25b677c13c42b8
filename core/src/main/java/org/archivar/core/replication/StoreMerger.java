package org.archivar.core.replication;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.CycleView;
import org.archivar.core.store.WriteSession;
import org.jspecify.annotations.Nullable;

/**
 * Joins what another store holds to this one. Only what is lacking is added, counted sample by
 * sample, so a batch may come twice, late or from two senders, and a run like 0, 1, 0 in one
 * millisecond stays whole.
 */
public final class StoreMerger {
  /**
   * What became of a batch.
   *
   * @param expired what lies in time that has expired here, and is not stored
   */
  public record Result(int stored, List<SeriesRecords> expired) {}

  private final ArchiveStore store;

  public StoreMerger(ArchiveStore store) {
    this.store = store;
  }

  /**
   * Stores what the store lacks of the batch. It is durable after {@link ArchiveStore#sync}.
   *
   * @param forward whether this store's receivers are to get it from here
   */
  public Result take(TransferBatch batch, boolean forward) throws IOException {
    return store.exclusively(session -> take(session, batch, forward));
  }

  private Result take(WriteSession session, TransferBatch batch, boolean forward)
      throws IOException {
    session.requireWritable();
    Span kept = new Span(store.watermarks().expired(), Times.END);
    List<SeriesRecords> expired = new ArrayList<>();
    Map<Series, SeriesRecords> together = new LinkedHashMap<>();
    int stored = 0;
    for (SeriesRecords records : batch.records()) {
      if (records.size() > 0 && records.span().start() < kept.start()) {
        expired.add(records.within(new Span(Times.BEGIN, kept.start())));
      }
      if (together.containsKey(records.series())) {
        // These records must be compared with the earlier ones of their series.
        stored += takeRecords(session, batch.cycle(), together.values(), forward);
        together.clear();
      }
      SeriesRecords rest = records.within(kept);
      if (rest.size() > 0) {
        together.put(rest.series(), rest);
      }
    }
    stored += takeRecords(session, batch.cycle(), together.values(), forward);
    batch.lots().forEach(lot -> takeLot(session, batch.cycle(), lot, forward));
    if (!batch.lots().isEmpty()) {
      session.resumeRunningLot();
    }
    return new Result(stored, expired);
  }

  /** Each series occurs once at most. Returns how many samples were new. */
  private int takeRecords(
      WriteSession session, @Nullable Span cycle, Collection<SeriesRecords> all, boolean forward)
      throws IOException {
    if (store.watermarks().offloaded() > store.watermarks().expired()) {
      session.recall(batchOf(all));
    }
    List<SeriesRecords> lacking = new ArrayList<>();
    List<SeriesRecords> doubtful = new ArrayList<>();
    for (SeriesRecords records : all) {
      boolean allNew = session.isAfterNewest(records.series(), records.span().start());
      (allNew ? lacking : doubtful).add(records);
    }
    for (List<SeriesRecords> left = doubtful; !left.isEmpty(); ) {
      left = compare(left, lacking);
    }
    SampleBatch batch = batchOf(lacking);
    session.appendCopied(batch, cycle, forward);
    return batch.size();
  }

  /** Adds what the earliest cycle of the records lacks, and returns what lies beyond it. */
  private List<SeriesRecords> compare(List<SeriesRecords> all, List<SeriesRecords> lacking)
      throws IOException {
    long first = all.stream().mapToLong(records -> records.span().start()).min().orElseThrow();
    List<SeriesRecords> beyond = new ArrayList<>();
    try (CycleView view =
        store
            .reader()
            .viewAround(first, all.stream().map(records -> records.series().variable()).toList())) {
      for (SeriesRecords records : all) {
        Span span = records.span().within(view.span());
        long[] reached = {span.start()};
        SeriesRecords.readAll(
            view,
            records.series(),
            span,
            own -> {
              lacking.add(lacks(own, records.within(new Span(reached[0], own.span().end()))));
              reached[0] = own.span().end();
            });
        lacking.add(records.within(new Span(reached[0], span.end())));
        beyond.add(records.within(new Span(view.span().end(), Times.END)));
      }
    }
    return beyond.stream().filter(records -> records.size() > 0).toList();
  }

  /** What must be appended to our records for them to have all of theirs. */
  private static SeriesRecords lacks(SeriesRecords own, SeriesRecords theirs) {
    SeriesRecords more =
        new SeriesRecords(
            theirs.series(),
            theirs.recorded().without(own.recorded()),
            theirs.putIn().without(own.putIn()),
            new Samples(0));
    Samples edits = theirs.edits();
    for (int row = 0; row < edits.size(); row = edits.firstFrom(edits.time(row) + 1)) {
      Span instant = new Span(edits.time(row), edits.time(row) + 1);
      SeriesRecords here = own.within(instant);
      SeriesRecords added = more.within(instant);
      Samples lacking =
          editsLacking(
              new SeriesRecords(
                  own.series(),
                  Samples.merge(here.recorded(), added.recorded()),
                  Samples.merge(here.putIn(), added.putIn()),
                  here.edits()),
              theirs.within(instant));
      more.edits().addAll(lacking, 0, lacking.size());
    }
    return more;
  }

  /**
   * Edits name samples by their place. Where the two stores have them in another order, they are
   * taken out by what they say.
   */
  private static Samples editsLacking(SeriesRecords own, SeriesRecords theirs) {
    int known = own.edits().size();
    if (begins(own.recorded(), theirs.recorded())
        && begins(own.putIn(), theirs.putIn())
        && begins(theirs.edits(), own.edits())) {
      return theirs.edits().slice(known, theirs.edits().size());
    }
    Samples edits = own.with(new Samples(0), theirs.takenOut().without(own.takenOut())).edits();
    return edits.slice(known, edits.size());
  }

  private static boolean begins(Samples all, Samples first) {
    return first.size() <= all.size()
        && IntStream.range(0, first.size()).allMatch(row -> first.saysTheSame(row, all, row));
  }

  private SampleBatch batchOf(Collection<SeriesRecords> all) {
    SampleBatch batch = new SampleBatch(all.stream().mapToInt(SeriesRecords::size).sum());
    for (SeriesRecords records : all) {
      add(batch, records.series(), records.recorded());
      if (records.isRevised()) {
        add(batch, records.series().putIn(), records.putIn());
        add(batch, records.series().edits(), records.edits());
      }
    }
    return batch;
  }

  private void add(SampleBatch batch, Series series, Samples samples) {
    int number = samples.isEmpty() ? 0 : store.appender().number(series);
    for (int row = 0; row < samples.size(); row++) {
      batch.add(number, samples, row);
    }
  }

  private void takeLot(WriteSession session, @Nullable Span cycle, Lot theirs, boolean forward) {
    Lot before = store.lots().withId(theirs.id());
    Lot joined = before == null ? theirs : before.joinedWith(theirs);
    Span span =
        cycle != null && cycle.overlaps(joined.span())
            ? joined.span().within(cycle)
            : joined.span();
    long time = cycle != null || joined.isRunning() ? span.start() : span.end() - 1;
    if (!joined.equals(before) && time >= store.watermarks().expired()) {
      // The recorder may record the lot meanwhile, so the store joins it once more.
      session.joinCopiedLot(time, theirs, cycle, forward);
    }
  }
}
