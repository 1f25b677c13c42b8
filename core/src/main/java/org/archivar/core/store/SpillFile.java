package org.archivar.core.store;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.store.journal.SegmentName;

/**
 * Samples of a cycle that a checkpoint has spilled from memory, as an archive file beside the
 * journal. The manual and the file name call it a part.
 *
 * @param first the number of the segment that the oldest checkpoint in this file began
 * @param mark the segment that the newest checkpoint in this file began
 * @param level how many times its samples have been merged from smaller spill files
 */
record SpillFile(StoredFile file, long first, SegmentName mark, int level) {
  static final String SUFFIX = ".part";

  private static final Pattern NAME =
      Pattern.compile("-?\\d+_(\\d+)_(\\d+)_([0-9a-f]+)_(\\d+)\\.part");

  static String name(long cycleStart, long first, SegmentName mark, int level) {
    return cycleStart
        + "_"
        + first
        + "_"
        + mark.number()
        + "_"
        + Long.toHexString(mark.id())
        + "_"
        + level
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

  /** Whether this file was merged from the other one. */
  boolean covers(SpillFile other) {
    return level > other.level && first <= other.first && mark.number() >= other.mark.number();
  }
}
