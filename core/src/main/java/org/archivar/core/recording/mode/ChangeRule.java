package org.archivar.core.recording.mode;

import java.util.Objects;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.Types;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;
import org.jspecify.annotations.Nullable;

/** What counts as a change, for all modes that wait for changes. */
record ChangeRule(boolean onTimestamp, boolean ignoreInitial) {
  static final Key<Boolean> ON_TIMESTAMP =
      Key.of(
          "onTimestamp",
          Types.FLAG,
          "Also on time stamp",
          "Auch bei Zeitstempel",
          "Also record when only the PLC's time stamp changes.");
  static final Key<Boolean> IGNORE_INITIAL =
      Key.of(
          "ignoreInitial",
          Types.FLAG,
          "Ignore first value",
          "Ersten Wert ignorieren",
          "Leave out the first value after connecting.");

  static ChangeRule read(Fields fields) {
    return new ChangeRule(fields.get(ON_TIMESTAMP), fields.get(IGNORE_INITIAL));
  }

  /** Whether the sample is a change that is to be recorded. */
  boolean isChange(@Nullable Sample before, Sample sample) {
    if (ignoreInitial && (sample.status() & Status.GI) != 0) {
      return false;
    }
    return before == null
        || !Objects.equals(before.value(), sample.value())
        || !Status.sameMeaning(before.status(), sample.status())
        || (onTimestamp
            && sample.time() != before.time()
            && (sample.status() & Status.T_EXTERN) != 0);
  }
}
