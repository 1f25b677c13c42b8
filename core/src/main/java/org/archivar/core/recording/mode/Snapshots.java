package org.archivar.core.recording.mode;

import java.util.List;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.Types;

/** Whether all current values are recorded at the start and at the end of each cycle. */
public record Snapshots(boolean atStart, boolean atEnd) {
  private static final Key<Boolean> AT_START =
      Key.of(
          "snapshotAtStart",
          Types.FLAG,
          "Snapshot at the start",
          "Abbild am Anfang",
          "Record all current values at the start of each cycle.");
  private static final Key<Boolean> AT_END =
      Key.of(
          "snapshotAtEnd",
          Types.FLAG,
          "Snapshot at the end",
          "Abbild am Ende",
          "Record all current values at the end of each cycle.");

  static final List<Key<Boolean>> KEYS = List.of(AT_START, AT_END);

  static Snapshots read(Fields fields) {
    return new Snapshots(fields.get(AT_START), fields.get(AT_END));
  }

  /** For a mode that has no snapshots at all. */
  static void refuseKeys(Fields fields, String why) {
    fields.refuse(why, AT_START, AT_END);
  }
}
