package org.archivar.core.store.file;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.sample.Series;
import org.archivar.core.store.disk.DiskFile;
import org.jspecify.annotations.Nullable;

/** The table of contents of a file. Files never change, so readers share and keep it. */
public final class Contents {
  private static final int KEPT_INDEXES = 2048;

  private final FileHeader header;
  private final Description description;
  private final long[] indexes;
  private final Map<Integer, List<Block>> blocks;
  private final @Nullable String damage;

  private Contents(
      FileHeader header,
      Description description,
      long[] indexes,
      Map<Integer, List<Block>> blocks,
      @Nullable String damage) {
    this.header = header;
    this.description = description;
    this.indexes = indexes;
    this.blocks = blocks;
    this.damage = damage;
  }

  /**
   * Reads the contents. If the header or the directory is damaged, it searches the frames one by
   * one.
   */
  public static Contents read(DiskFile file, VariableTable.Cache tables) throws IOException {
    try {
      FileHeader header = FileHeader.read(file);
      Description description =
          Description.read(Frame.read(file, Frame.DESCRIPTION, FileHeader.LENGTH, 0), tables);
      ByteReader directory = Frame.read(file, Frame.DIRECTORY, header.directory(), 0);
      long[] indexes = new long[description.variables().series().size()];
      for (int series = 0; series < indexes.length; series++) {
        indexes[series] = (series == 0 ? 0 : indexes[series - 1]) + directory.varint();
      }
      return new Contents(header, description, indexes, new ConcurrentHashMap<>(), null);
    } catch (CorruptData e) {
      return Salvage.scan(file, tables).contents(e);
    }
  }

  static Contents salvaged(
      FileHeader header, Description description, Map<Integer, List<Block>> blocks, String damage) {
    return new Contents(header, description, new long[0], blocks, damage);
  }

  public FileHeader header() {
    return header;
  }

  public Description description() {
    return description;
  }

  /** What was wrong, if these contents had to be salvaged. */
  public @Nullable String damage() {
    return damage;
  }

  /** The series' blocks, if a reader has left them in memory. */
  public @Nullable List<Block> knownBlocks(Series series) {
    int number = description.variables().numberOf(series);
    return number < 0 ? List.of() : blocks.get(number);
  }

  List<Block> blocks(DiskFile file, int series, boolean keep) throws IOException {
    List<Block> known = blocks.get(series);
    if (known != null || damage != null) {
      return requireNonNullElse(known, List.of());
    }
    List<Block> read =
        Block.readIndex(Frame.read(file, Frame.INDEX, indexes[series], 0), header.span().start());
    if (keep && blocks.size() < KEPT_INDEXES) {
      blocks.put(series, read);
    }
    return read;
  }
}
