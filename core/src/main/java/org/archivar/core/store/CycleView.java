package org.archivar.core.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Statistics;
import org.archivar.core.store.file.ArchiveFileWriter;
import org.archivar.core.store.file.Summary;
import org.jspecify.annotations.Nullable;

/**
 * A cycle as it was at one moment, whatever is recorded, spilled or merged afterwards. It holds
 * files open until it is closed, and is not thread-safe.
 */
public final class CycleView implements Closeable {
  private final Span span;
  private final List<Layer> layers = new ArrayList<>();
  private final List<FileLayer> files = new ArrayList<>();

  /**
   * Takes a lease on each file, and opens none yet.
   *
   * @param keepIndexes whether the block indexes that are read stay in memory for later views
   */
  CycleView(CycleSnapshot snapshot, FileAccess access, boolean keepIndexes) {
    span = snapshot.span();
    for (StoredFile file : snapshot.files()) {
      files.add(new FileLayer(file, access, keepIndexes));
    }
    layers.addAll(files);
    layers.addAll(snapshot.memory());
  }

  /** A cycle that lies outside the store. */
  public CycleView(Span span, Layer layer) {
    this(span, List.of(layer));
  }

  private CycleView(Span span, List<Layer> all) {
    this.span = span;
    layers.addAll(all);
  }

  /** The same layers for a part of the span. Closing that view closes no file. */
  public CycleView within(Span range) {
    return new CycleView(span.within(range), layers);
  }

  public Span span() {
    return span;
  }

  /** Every series in the cycle, sorted, with the unit that it had first. */
  public List<Series> series() throws IOException {
    Set<Series> all = new LinkedHashSet<>();
    for (Layer layer : layers) {
      all.addAll(layer.series());
    }
    return all.stream().sorted().toList();
  }

  public Set<Series> named(String name) throws IOException {
    Set<Series> named = new TreeSet<>();
    for (Layer layer : layers) {
      named.addAll(layer.named(name));
    }
    return named;
  }

  /**
   * The first samples of the series in the range, about {@code max} at most. To get more, read on
   * from {@link Chunk#until}.
   */
  public Chunk read(Series series, Span range, int max) throws IOException {
    Chunk chunk = new Chunk(new Samples(0), range.end());
    for (Layer layer : layers) {
      chunk = chunk.then(layer.read(series, new Span(range.start(), chunk.until()), max), max);
    }
    return chunk;
  }

  /** Takes sorted samples, which it must not change. */
  @FunctionalInterface
  public interface Taker {
    void take(Samples samples) throws IOException;
  }

  /** All samples of the series in the range, a block at a time. */
  public void readAll(Series series, Span range, Taker taker) throws IOException {
    for (Span rest = range.within(span); !rest.isEmpty(); ) {
      Chunk chunk = read(series, rest, ArchiveFileWriter.BLOCK_SAMPLES);
      taker.take(chunk.samples());
      rest = new Span(chunk.until(), rest.end());
    }
  }

  /** A block whose time holds no other samples, and the time before which no later sample lies. */
  public record Whole(Series series, Statistics statistics, long next) {}

  /**
   * The first samples of these series in the range, if they are a block that can be taken by its
   * statistics.
   */
  public @Nullable Whole wholeBlock(List<Series> all, Span range) throws IOException {
    Layer firstLayer = null;
    Series firstSeries = null;
    long first = range.end();
    long second = range.end();
    for (Layer layer : layers) {
      for (Series series : all) {
        long time = layer.firstTimeFrom(series, range.start());
        second = Math.min(second, Math.max(first, time));
        if (time < first) {
          first = time;
          firstLayer = layer;
          firstSeries = series;
        }
      }
    }
    if (firstLayer == null || firstSeries == null) {
      return null;
    }
    Statistics block = firstLayer.blockFrom(firstSeries, range.start());
    return block == null || block.lastTime() >= second
        ? null
        : new Whole(
            firstSeries,
            block,
            Math.min(second, firstLayer.firstTimeFrom(firstSeries, block.lastTime() + 1)));
  }

  /** Returns a time such that no sample of these series lies between the given time and it. */
  public long firstTimeFrom(Collection<Series> all, long time) throws IOException {
    long first = Times.END;
    for (Layer layer : layers) {
      for (Series series : all) {
        first = Math.min(first, layer.firstTimeFrom(series, time));
      }
    }
    return first;
  }

  public Summary summarize(Series series, Span range) throws IOException {
    Summary summary = Summary.NONE;
    for (Layer layer : layers) {
      summary = summary.plus(series.type(), layer.summarize(series, range));
    }
    return summary;
  }

  @Override
  public void close() throws IOException {
    for (FileLayer file : files) {
      file.close();
    }
  }
}
