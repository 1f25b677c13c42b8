package org.archivar.core.store;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Search;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Statistics;
import org.archivar.core.store.disk.DiskFile;
import org.archivar.core.store.file.ArchiveFileReader;
import org.archivar.core.store.file.Block;
import org.archivar.core.store.file.Contents;
import org.archivar.core.store.file.Summary;
import org.archivar.core.store.file.VariableTable;
import org.jspecify.annotations.Nullable;

/**
 * An archive file as a layer of its cycle. A missing or unreadable file is reported as damage, and
 * counts as empty.
 */
final class FileLayer implements Layer, Closeable {
  private final StoredFile stored;
  private final FileAccess access;
  private final FileLease file;
  private final boolean keepIndexes;

  /** The contents from memory, which answer what they can until the file is opened. */
  private @Nullable Contents known;

  private @Nullable ArchiveFileReader reader;
  private boolean unreadable;

  FileLayer(StoredFile stored, FileAccess access, boolean keepIndexes) {
    this.stored = stored;
    this.access = access;
    this.keepIndexes = keepIndexes;
    file = new FileLease(stored, access);
    known = stored.cachedContents();
  }

  private @Nullable ArchiveFileReader reader() throws IOException {
    known = null;
    DiskFile open = reader == null && !unreadable ? file.open() : null;
    if (open != null) {
      try {
        reader =
            new ArchiveFileReader(
                open,
                stored.contents(open, access.tables()),
                (detail, contents) -> {
                  stored.cache(contents);
                  file.reportDamage(detail);
                });
      } catch (CorruptData e) {
        giveUp(e.toString());
      }
    }
    return reader;
  }

  private void giveUp(String cause) {
    unreadable = true;
    file.reportDamage(cause);
  }

  private VariableTable variables() throws IOException {
    if (known != null) {
      return known.description().variables();
    }
    ArchiveFileReader open = reader();
    return open == null ? VariableTable.of(List.of()) : open.description().variables();
  }

  @Override
  public List<Series> series() throws IOException {
    return variables().series();
  }

  @Override
  public List<Series> named(String name) throws IOException {
    return variables().named(name);
  }

  @Override
  public long firstTimeFrom(Series series, long time) throws IOException {
    List<Block> blocks = index(series);
    int i = firstEndingFrom(blocks, time);
    return i == blocks.size() ? Times.END : Math.max(time, blocks.get(i).statistics().firstTime());
  }

  @Override
  public @Nullable Statistics blockFrom(Series series, long time) throws IOException {
    List<Block> blocks = index(series);
    int i = firstEndingFrom(blocks, time);
    Statistics block = i == blocks.size() ? null : blocks.get(i).statistics();
    return block != null
            && block.firstTime() >= time
            && (i + 1 == blocks.size()
                || blocks.get(i + 1).statistics().firstTime() > block.lastTime())
        ? block
        : null;
  }

  private List<Block> index(Series series) throws IOException {
    List<Block> inMemory = known == null ? null : known.knownBlocks(series);
    return inMemory != null ? inMemory : blocks(series);
  }

  private List<Block> blocks(Series series) throws IOException {
    ArchiveFileReader open = reader();
    try {
      return open == null ? List.of() : open.blocks(series, keepIndexes);
    } catch (CorruptData e) {
      giveUp(e.toString());
      return List.of();
    }
  }

  @Override
  public Chunk read(Series series, Span span, int max) throws IOException {
    List<Block> blocks = span.start() > lastTime() ? List.of() : blocks(series);
    Samples samples = new Samples(0);
    long until = span.end();
    for (int i = firstEndingFrom(blocks, span.start()); i < blocks.size(); i++) {
      long firstTime = blocks.get(i).statistics().firstTime();
      // One block is enough, unless samples of one time run on into the next.
      if (firstTime >= span.end()
          || (!samples.isEmpty() && firstTime > samples.time(samples.size() - 1))) {
        until = Math.min(until, firstTime);
        break;
      }
      samples = Samples.merge(samples, requireNonNull(reader).read(blocks.get(i)));
    }
    return Chunk.of(samples, new Span(span.start(), until), max);
  }

  /**
   * Read from the file and not from the folder's index: someone may have put a sound copy in its
   * place.
   */
  private long lastTime() throws IOException {
    ArchiveFileReader open = reader();
    return open == null ? Times.BEGIN - 1 : open.header().lastTime();
  }

  /** Decodes only the blocks that the span cuts through. */
  @Override
  public Summary summarize(Series series, Span span) throws IOException {
    List<Block> blocks = blocks(series);
    Summary summary = Summary.NONE;
    for (int i = firstEndingFrom(blocks, span.start());
        i < blocks.size() && blocks.get(i).statistics().firstTime() < span.end();
        i++) {
      Statistics whole = blocks.get(i).statistics();
      if (span.contains(whole.firstTime()) && span.contains(whole.lastTime())) {
        summary = summary.plus(series.type(), whole);
      } else {
        Samples cut =
            Chunk.of(requireNonNull(reader).read(blocks.get(i)), span, Integer.MAX_VALUE).samples();
        summary =
            cut.isEmpty()
                ? summary
                : summary.plus(series.type(), Statistics.of(series.type(), cut));
      }
    }
    return summary;
  }

  private static int firstEndingFrom(List<Block> blocks, long time) {
    return Search.first(blocks.size(), i -> blocks.get(i).statistics().lastTime() >= time);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
