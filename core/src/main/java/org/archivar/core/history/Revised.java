package org.archivar.core.history;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.Chunk;
import org.archivar.core.store.CycleView;
import org.jspecify.annotations.Nullable;

/**
 * A cycle with its revisions applied. A sample is never changed where it lies: two companions of
 * its series hold the samples that were put in, and the edits that take one out or put another in
 * its place. An edit names a sample by its number among those of its millisecond, from 0 up for
 * recorded ones and from -1 down for those put in.
 */
public final class Revised {
  /** A sample as it stands now, and how many of its series have been put in at its time. */
  public record Held(Series series, int number, int putIn, Sample sample) {}

  private final CycleView view;
  private final boolean asFirstRecorded;
  private final Map<Series, Boolean> revised = new HashMap<>();

  public Revised(CycleView view, boolean asFirstRecorded) {
    this.view = view;
    this.asFirstRecorded = asFirstRecorded;
  }

  /** The series of the named variables (null: all), figures and notes among them. */
  public List<Series> series(@Nullable Collection<String> variables) throws IOException {
    List<Series> stored = new ArrayList<>();
    if (variables == null) {
      stored.addAll(view.series());
    } else {
      for (String variable : variables) {
        stored.addAll(view.named(variable));
      }
    }
    List<Series> found = new ArrayList<>(stored.size());
    for (Series series : stored) {
      Series own = series.revisedOne();
      if (own == null) {
        found.add(series);
      } else if (!asFirstRecorded
          && revised.put(own, true) == null
          && !view.named(own.variable()).contains(own)) {
        found.add(own);
      }
    }
    return found;
  }

  /** Whether a series that {@link #series} has named has revisions in this cycle. */
  public boolean isRevised(Series series) {
    return revised.containsKey(series);
  }

  /** As {@link CycleView#read}, for a series that {@link #series} has named. */
  public Chunk read(Series series, Span range, int max) throws IOException {
    if (!revised.containsKey(series)) {
      return view.read(series, range, max);
    }
    Samples samples = new Samples(0);
    return new Chunk(samples, resolve(series, range, max, held -> samples.add(held.sample)));
  }

  /** Hands on the first samples that stand in the range, and returns up to where it has read. */
  long resolve(Series series, Span range, int max, Consumer<Held> taker) throws IOException {
    Chunk recorded = view.read(series, range, max);
    Chunk added = view.read(series.putIn(), new Span(range.start(), recorded.until()), max);
    Chunk edited = view.read(series.edits(), new Span(range.start(), added.until()), max);
    Span read = new Span(range.start(), edited.until());
    resolve(
        series,
        recorded.samples().within(read),
        added.samples().within(read),
        edited.samples(),
        taker);
    return edited.until();
  }

  /**
   * Hands on the samples that stand once the edits are applied to the recorded and inserted ones.
   */
  public static void resolve(
      Series series, Samples own, Samples put, Samples edits, Consumer<Held> taker) {
    for (int o = 0, p = 0; o < own.size() || p < put.size(); ) {
      long time =
          Math.min(
              o < own.size() ? own.time(o) : Times.END, p < put.size() ? put.time(p) : Times.END);
      int ownEnd = own.firstFrom(time + 1);
      int putEnd = put.firstFrom(time + 1);
      for (int number : standing(ownEnd - o, putEnd - p, edits, time)) {
        taker.accept(
            new Held(
                series,
                number,
                putEnd - p,
                number >= 0 ? own.get(o + number) : put.get(p + ~number)));
      }
      o = ownEnd;
      p = putEnd;
    }
  }

  /** The numbers of the samples that stand at the time, in order. */
  private static List<Integer> standing(int recorded, int putIn, Samples edits, long time) {
    List<Integer> numbers = new ArrayList<>();
    for (int i = 0; i < recorded + putIn; i++) {
      numbers.add(i < recorded ? i : ~(i - recorded));
    }
    for (int row = edits.firstFrom(time); row < edits.size() && edits.time(row) == time; row++) {
      Integer target = target(edits.bits(row));
      Integer replacement = replacement(edits.bits(row));
      if (replacement < 0 && numbers.contains(target) && numbers.remove(replacement)) {
        numbers.set(numbers.indexOf(target), replacement);
      } else {
        numbers.remove(target);
      }
    }
    return numbers;
  }

  /**
   * The edit that takes a sample out, and with a negative {@code replacement} puts that in its
   * place.
   */
  public static long edit(int target, int replacement) {
    return ((long) replacement << 32) | Integer.toUnsignedLong(target);
  }

  public static int target(long edit) {
    return (int) edit;
  }

  public static int replacement(long edit) {
    return (int) (edit >> 32);
  }

  /** See {@link CycleView#wholeBlock}. */
  public CycleView.@Nullable Whole wholeBlock(List<Series> series, Span range) throws IOException {
    CycleView.Whole whole =
        view.wholeBlock(
            revised.isEmpty()
                ? series
                : series.stream()
                    .flatMap(
                        each ->
                            revised.containsKey(each)
                                ? Stream.of(each, each.putIn(), each.edits())
                                : Stream.of(each))
                    .toList(),
            range);
    return whole != null && whole.series().revisedOne() == null ? whole : null;
  }
}
