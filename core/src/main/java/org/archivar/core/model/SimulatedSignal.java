package org.archivar.core.model;

import java.nio.file.Path;
import java.time.Duration;
import org.archivar.core.config.ArchiveReader;
import org.archivar.core.config.Fields;
import org.jspecify.annotations.Nullable;

/** What a variable does while its connection is simulated. */
public sealed interface SimulatedSignal {
  /**
   * A wave between two values, in engineering units. Without a shape it is only the range for
   * counting.
   */
  record Wave(@Nullable Shape shape, long period, double min, double max)
      implements SimulatedSignal {}

  /** The form of a wave. */
  enum Shape {
    SINE,
    SQUARE,
    TRIANGLE,
    SAWTOOTH,
    RANDOM
  }

  /** A column of a CSV file, a row every {@code interval} milliseconds, over and over. */
  record Replay(Path file, String column, long interval) implements SimulatedSignal {}

  static @Nullable SimulatedSignal read(Fields variable, String name) {
    if (!variable.has("simulation")) {
      return null;
    }
    Fields fields = variable.object("simulation");
    SimulatedSignal programme =
        fields.has("replay")
            ? new Replay(
                fields.parsed("replay", ArchiveReader::absolutePath).orElse(Path.of("")),
                fields.text("column", name),
                millis(fields, "interval", 1_000))
            : wave(fields);
    fields.refuseRest();
    return programme;
  }

  private static Wave wave(Fields fields) {
    boolean shaped = fields.has("waveform");
    Wave wave =
        new Wave(
            shaped ? fields.choice("waveform", Shape.class) : null,
            shaped ? millis(fields, "period", 60_000) : 0,
            fields.parsed("min", Fields::finite).orElse(0.0),
            fields.parsed("max", Fields::finite).orElse(100.0));
    if (wave.max() < wave.min() || Double.isInfinite(wave.max() - wave.min())) {
      fields.fault("max", "is below min, or too far above it");
    }
    return wave;
  }

  private static long millis(Fields fields, String key, long otherwise) {
    return fields
        .duration(key, Duration.ofMillis(10), Duration.ofDays(366))
        .map(Duration::toMillis)
        .orElse(otherwise);
  }
}
