package org.archivar.core.store;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.core.store.codec.CorruptData;
import org.archivar.core.store.journal.SegmentName;

/**
 * Samples of a cycle spilled from memory, as an archive file beside the journal.
 *
 * @param first the oldest checkpoint in it, by the number of the segment that it began
 * @param mark the segment that its newest checkpoint began
 * @param tier how many times its samples have been merged from smaller parts
 */
record SpillFile(StoredFile file, long first, SegmentName mark, int tier) {
  static final String SUFFIX = ".part";

  private static final Pattern NAME =
      Pattern.compile("-?\\d+_(\\d+)_(\\d+)_([0-9a-f]+)_(\\d+)\\.part");

  static String name(long cycleStart, long first, SegmentName mark, int tier) {
    return cycleStart
        + "_"
        + first
        + "_"
        + mark.number()
        + "_"
        + Long.toHexString(mark.id())
        + "_"
        + tier
        + SUFFIX;
  }

  static SpillFile of(StoredFile file) {
    Matcher name = NAME.matcher(String.valueOf(file.path().getFileName()));
    CorruptData.unless(name.matches(), "its name is not that of a part");
    return new SpillFile(
        file,
        Long.parseLong(name.group(1)),
        new SegmentName(Long.parseLong(name.group(2)), Long.parseUnsignedLong(name.group(3), 16)),
        Integer.parseInt(name.group(4)));
  }

  boolean covers(SpillFile other) {
    return tier > other.tier && first <= other.first && mark.number() >= other.mark.number();
  }
}
