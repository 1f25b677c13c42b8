package org.archivar.core.history;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Value;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.WriteSession;
import org.archivar.core.store.file.ArchiveFileWriter;

/** Changes to stored samples, which are stored together or not at all; see {@link Revised}. */
public final class Revision {
  /** Says what a revision changes. */
  @FunctionalInterface
  public interface Reviser {
    void fill(Revision revision) throws IOException;
  }

  private record Place(Series series, long time) {}

  private final ArchiveStore store;
  private final WriteSession session;
  private final SampleBatch batch = new SampleBatch(0);
  private final Map<Place, Integer> putIn = new HashMap<>();

  private Revision(ArchiveStore store, WriteSession session) {
    this.store = store;
    this.session = session;
  }

  /**
   * Makes a revision and stores it. No push and no other revision comes between what it reads and
   * what it stores. It is durable after {@link ArchiveStore#sync}.
   */
  public static void apply(ArchiveStore store, Reviser reviser) throws IOException {
    store.exclusively(
        session -> {
          session.requireWritable();
          Revision revision = new Revision(store, session);
          reviser.fill(revision);
          session.appendRevision(revision.batch);
          return revision;
        });
  }

  /** What stands in the span before this revision, series by series. */
  public List<Revised.Held> held(Collection<String> variables, Predicate<Series> wanted, Span span)
      throws IOException {
    session.recall(span);
    List<Revised.Held> held = new ArrayList<>();
    store
        .reader()
        .visit(
            span,
            variables,
            view -> {
              Revised revised = new Revised(view, false);
              for (Series series : revised.series(variables)) {
                for (Span rest = span.within(view.span());
                    wanted.test(series) && !rest.isEmpty(); ) {
                  rest =
                      new Span(
                          revised.resolve(series, rest, ArchiveFileWriter.BLOCK_SAMPLES, held::add),
                          rest.end());
                }
              }
              return true;
            });
    return held;
  }

  /** Adds a sample as if it had been recorded, and not inserted later. */
  public void record(Series series, Sample sample) {
    batch.add(store.appender().number(series), sample);
  }

  public void insert(Series series, Sample sample) {
    putIn.merge(new Place(series, sample.time()), 1, Integer::sum);
    record(series.putIn(), sample);
  }

  public void remove(Revised.Held held) {
    edit(held, 0);
  }

  /**
   * If its series and time stay the same, the new sample takes the old one's place among those of
   * that millisecond.
   */
  public void replace(Revised.Held held, Series series, Sample sample) {
    boolean inPlace = series.equals(held.series()) && sample.time() == held.sample().time();
    edit(
        held,
        inPlace ? ~(held.putIn() + putIn.getOrDefault(new Place(series, sample.time()), 0)) : 0);
    insert(series, sample);
  }

  private void edit(Revised.Held held, int replacement) {
    record(
        held.series().edits(),
        new Sample(held.sample().time(), Value.of(Revised.edit(held.number(), replacement)), 0));
  }
}
