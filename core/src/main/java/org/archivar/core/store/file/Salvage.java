package org.archivar.core.store.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Statistics;
import org.archivar.core.store.disk.DiskFile;
import org.jspecify.annotations.Nullable;

/** Finds every intact frame of a file without trusting its header, indexes or directory. */
final class Salvage {
  private static final int WINDOW = 1 << 16;

  private record Place(long offset, int length) {}

  private final DiskFile file;
  private final List<Place> blocks = new ArrayList<>();
  private @Nullable Description description;

  private Salvage(DiskFile file) {
    this.file = file;
  }

  static Salvage scan(DiskFile file, VariableTable.Cache tables) throws IOException {
    Salvage salvage = new Salvage(file);
    long size = file.size();
    for (long offset = FileHeader.LENGTH; offset < size; ) {
      try {
        Frame frame = Frame.at(file, offset, 0);
        if (frame.kind() == Frame.DESCRIPTION) {
          salvage.description = Description.read(frame.payload(), tables);
        } else if (frame.kind() == Frame.BLOCK) {
          salvage.blocks.add(new Place(offset, frame.length()));
        }
        offset += frame.length();
      } catch (CorruptData e) {
        offset = nextCandidate(file, offset + 1);
      }
    }
    return salvage;
  }

  private static long nextCandidate(DiskFile file, long from) throws IOException {
    byte[] bytes = file.read(from, WINDOW);
    int skipped = 0;
    while (skipped < bytes.length && !Frame.isKind(bytes[skipped])) {
      skipped++;
    }
    return from + skipped;
  }

  /** The contents that the intact blocks make up. Without a description there are none. */
  Contents contents(CorruptData cause) throws IOException {
    if (description == null) {
      throw cause;
    }
    BlockDecoder reader = new BlockDecoder(file);
    Map<Integer, List<Block>> bySeries = new HashMap<>();
    long samples = 0;
    long lastTime = Times.BEGIN;
    int unreadable = 0;
    for (Place place : blocks) {
      try {
        BlockDecoder.Decoded block =
            reader.decode(
                Frame.read(file, Frame.BLOCK, place.offset(), place.length()),
                description.variables());
        Statistics statistics =
            Statistics.of(
                description.variables().series().get(block.series()).type(), block.samples());
        bySeries
            .computeIfAbsent(block.series(), series -> new ArrayList<>())
            .add(new Block(place.offset(), place.length(), statistics));
        samples += statistics.count();
        lastTime = Math.max(lastTime, statistics.lastTime());
      } catch (CorruptData e) {
        unreadable++;
      }
    }
    return Contents.salvaged(
        new FileHeader(
            description.span(),
            samples,
            lastTime,
            description.journalMark(),
            description.sequence(),
            0),
        description,
        bySeries,
        cause.getMessage()
            + (unreadable == 0 ? "" : ", and " + unreadable + " blocks have lost their times"));
  }
}
