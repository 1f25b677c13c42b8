package org.archivar.core.store.file;

import java.io.IOException;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.disk.DiskFile;

/**
 * Reads one open file. Damage is reported and passed over; it never becomes a sample. It is not
 * thread-safe.
 */
public final class ArchiveFileReader {
  /** Is told of damage, and of the salvaged contents that later readers should use. */
  @FunctionalInterface
  public interface DamageListener {
    void damaged(String detail, Contents contents);
  }

  private final DiskFile file;
  private final BlockDecoder decoder;
  private final DamageListener listener;
  private Contents contents;
  private int lastSeries = -1;
  private List<Block> lastBlocks = List.of();

  public ArchiveFileReader(DiskFile file, Contents contents, DamageListener listener) {
    this.file = file;
    this.decoder = new BlockDecoder(file);
    this.contents = contents;
    this.listener = listener;
    if (contents.damage() != null) {
      listener.damaged(contents.damage(), contents);
    }
  }

  public FileHeader header() {
    return contents.header();
  }

  public Description description() {
    return contents.description();
  }

  /** The series' blocks, in order of time. With {@code keep}, later readers find them in memory. */
  public List<Block> blocks(Series series, boolean keep) throws IOException {
    int number = description().variables().numberOf(series);
    if (number < 0) {
      return List.of();
    }
    if (number != lastSeries) {
      try {
        lastBlocks = contents.blocks(file, number, keep);
      } catch (CorruptData e) {
        contents = Salvage.scan(file, new VariableTable.Cache()).contents(e);
        listener.damaged(
            "the index of " + Refusal.quote(series.name()) + " is unreadable: " + e.getMessage(),
            contents);
        lastBlocks = contents.blocks(file, number, keep);
      }
      lastSeries = number;
    }
    return lastBlocks;
  }

  /** The block's samples; none if it is damaged. */
  public Samples read(Block block) throws IOException {
    try {
      return decoder
          .decode(
              Frame.read(file, Frame.BLOCK, block.offset(), block.length()),
              description().variables())
          .samples();
    } catch (CorruptData e) {
      listener.damaged(
          "a block of "
              + block.statistics().count()
              + " samples from "
              + Times.format(block.statistics().firstTime())
              + " is unreadable: "
              + e.getMessage(),
          contents);
      return new Samples(0);
    }
  }
}
