package org.archivar.core.plant;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a client can tell an archive to do. In a pair, the leader carries it out. */
public record ArchiveCommand(
    Kind kind, String archive, @Nullable String lot, Map<String, String> attributes) {
  /** The commands. Their names travel between the nodes of a pair. */
  public enum Kind {
    START,
    STOP,
    ROLLOVER,
    SAMPLE,
    SET_LOT_ATTRIBUTES
  }

  public static ArchiveCommand start(
      String archive, @Nullable String lot, Map<String, String> attributes) {
    return new ArchiveCommand(Kind.START, archive, lot, attributes);
  }

  public static ArchiveCommand stop(String archive) {
    return new ArchiveCommand(Kind.STOP, archive, null, Map.of());
  }

  public static ArchiveCommand rollover(String archive) {
    return new ArchiveCommand(Kind.ROLLOVER, archive, null, Map.of());
  }

  public static ArchiveCommand sample(String archive) {
    return new ArchiveCommand(Kind.SAMPLE, archive, null, Map.of());
  }

  public static ArchiveCommand setLotAttributes(String archive, Map<String, String> attributes) {
    return new ArchiveCommand(Kind.SET_LOT_ATTRIBUTES, archive, null, attributes);
  }

  /** Whether giving the command twice has the effect of giving it once. */
  public boolean isRepeatable() {
    return kind != Kind.ROLLOVER && kind != Kind.SAMPLE;
  }
}
