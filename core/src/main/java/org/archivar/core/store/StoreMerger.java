package org.archivar.core.store;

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
import org.jspecify.annotations.Nullable;

/**
 * Joins what another store holds to this one. Only what is lacking is added, counted sample by
 * sample, so a parcel may come twice, late or from two senders, and a run like 0, 1, 0 in one
 * millisecond stays whole.
 */
public final class StoreMerger {
  /**
   * What became of a parcel.
   *
   * @param expired what lies in time that has expired here, and is not stored
   */
  public record Result(int stored, List<SeriesRecords> expired) {}

  private final ArchiveStore store;
  private final Cycles cycles;
  private final NewestTimes newest;
  private final Object pushing;

  StoreMerger(ArchiveStore store, Cycles cycles, NewestTimes newest, Object pushing) {
    this.store = store;
    this.cycles = cycles;
    this.newest = newest;
    this.pushing = pushing;
  }

  /**
   * It is durable after {@link ArchiveStore#sync}.
   *
   * @param owed whether this store's receivers are to get it from here
   */
  public Result take(TransferBatch parcel, boolean owed) throws IOException {
    synchronized (pushing) {
      store.requireWritable();
      Span kept = new Span(store.ledger().expired(), Times.END);
      List<SeriesRecords> expired = new ArrayList<>();
      Map<Series, SeriesRecords> wave = new LinkedHashMap<>();
      int stored = 0;
      for (SeriesRecords strand : parcel.strands()) {
        if (strand.size() > 0 && strand.span().start() < kept.start()) {
          expired.add(strand.within(new Span(Times.BEGIN, kept.start())));
        }
        SeriesRecords rest = strand.within(kept);
        if (wave.containsKey(strand.series())) {
          // It must be compared with the one before.
          stored += take(parcel.cycle(), wave.values(), owed);
          wave.clear();
        }
        if (rest.size() > 0) {
          wave.put(rest.series(), rest);
        }
      }
      stored += take(parcel.cycle(), wave.values(), owed);
      parcel.lots().forEach(lot -> take(parcel.cycle(), lot, owed));
      if (!parcel.lots().isEmpty()) {
        store.lotBook().resume();
      }
      return new Result(stored, expired);
    }
  }

  private int take(@Nullable Span cycle, Collection<SeriesRecords> strands, boolean owed)
      throws IOException {
    if (store.ledger().offloaded() > store.ledger().expired()) {
      store.expiry().recall(batchOf(strands));
    }
    List<SeriesRecords> lacking = new ArrayList<>();
    List<SeriesRecords> doubtful = new ArrayList<>();
    synchronized (store) {
      strands.forEach(
          strand ->
              (newest.isPassedBy(store.number(strand.series()), strand.span().start())
                      ? lacking
                      : doubtful)
                  .add(strand));
    }
    for (List<SeriesRecords> left = doubtful; !left.isEmpty(); ) {
      left = compare(left, lacking);
    }
    SampleBatch batch = batchOf(lacking);
    synchronized (store) {
      if (cycle != null) {
        store.adopt(cycle);
      }
      if (batch.size() > 0) {
        newest.passRevision(batch);
        cycles.preferring(cycle, () -> store.append(batch, store.progress(), owed));
      }
    }
    return batch.size();
  }

  /** Adds what the earliest cycle of the strands lacks, and returns what lies beyond it. */
  private List<SeriesRecords> compare(List<SeriesRecords> strands, List<SeriesRecords> lacking)
      throws IOException {
    long first = strands.stream().mapToLong(strand -> strand.span().start()).min().orElseThrow();
    List<SeriesRecords> beyond = new ArrayList<>();
    try (CycleView view =
        store.viewAround(
            first, strands.stream().map(strand -> strand.series().variable()).toList())) {
      for (SeriesRecords strand : strands) {
        Span span = strand.span().within(view.span());
        long[] reached = {span.start()};
        SeriesRecords.readAll(
            view,
            strand.series(),
            span,
            own -> {
              lacking.add(lacks(own, strand.within(new Span(reached[0], own.span().end()))));
              reached[0] = own.span().end();
            });
        lacking.add(strand.within(new Span(reached[0], span.end())));
        beyond.add(strand.within(new Span(view.span().end(), Times.END)));
      }
    }
    return beyond.stream().filter(strand -> strand.size() > 0).toList();
  }

  /** What must be appended to our strand for it to have all of theirs. */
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

  private SampleBatch batchOf(Collection<SeriesRecords> strands) {
    SampleBatch batch = new SampleBatch(strands.stream().mapToInt(SeriesRecords::size).sum());
    for (SeriesRecords strand : strands) {
      add(batch, strand.series(), strand.recorded());
      if (strand.isRevised()) {
        add(batch, strand.series().putIn(), strand.putIn());
        add(batch, strand.series().edits(), strand.edits());
      }
    }
    return batch;
  }

  private void add(SampleBatch batch, Series series, Samples samples) {
    int number = samples.isEmpty() ? 0 : store.number(series);
    for (int row = 0; row < samples.size(); row++) {
      batch.add(number, samples, row);
    }
  }

  /** Joins a lot of the present, and waits for no push. */
  public void note(Lot lot) {
    synchronized (store) {
      Lot known = cycles.lots().withId(lot.id());
      Lot joined = known == null ? lot : known.joinedWith(lot);
      if (!joined.equals(known)) {
        store
            .lotBook()
            .note(joined.isRunning() ? joined.span().start() : joined.span().end() - 1, joined);
      }
    }
  }

  private void take(@Nullable Span cycle, Lot theirs, boolean owed) {
    Lot before = cycles.lots().withId(theirs.id());
    Lot joined = before == null ? theirs : before.joinedWith(theirs);
    Span span =
        cycle != null && cycle.overlaps(joined.span())
            ? joined.span().within(cycle)
            : joined.span();
    long time = cycle != null || joined.isRunning() ? span.start() : span.end() - 1;
    if (joined.equals(before) || time < store.ledger().expired()) {
      return;
    }
    store.expiry().recallAt(time);
    synchronized (store) {
      // The recorder may have noted it meanwhile.
      Lot now = cycles.lots().withId(theirs.id());
      Lot next = now == null ? theirs : now.joinedWith(theirs);
      cycles.preferring(
          cycle, () -> store.lotBook().note(time, next, owed || !next.equals(theirs)));
    }
  }
}
