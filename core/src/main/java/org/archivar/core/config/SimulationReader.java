package org.archivar.core.config;

import static org.archivar.core.keys.Key.Trait.ADMIN_ONLY;
import static org.archivar.core.keys.Key.Trait.LONG_DURATION;

import java.nio.file.Path;
import java.time.Duration;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.Types;
import org.archivar.core.keys.ValueType;
import org.archivar.core.model.SimulatedSignal;
import org.jspecify.annotations.Nullable;

/** Reads a variable's {@code simulation}. */
final class SimulationReader {
  private static final ValueType<Duration> TIME =
      Types.duration(Duration.ofMillis(10), Duration.ofDays(366));

  private static final Key<SimulatedSignal.Shape> WAVEFORM =
      Key.of(
          "waveform",
          Types.oneOf(SimulatedSignal.Shape.class),
          "Waveform",
          "Signalform",
          "The form of the wave.");
  private static final Key<Duration> PERIOD =
      Key.of("period", TIME, "Period", "Periode", "The wave's period.")
          .orElse("PT1M")
          .with(LONG_DURATION);
  private static final Key<Double> MIN =
      Key.of("min", Types.NUMBER, "Minimum", "Minimum", "The lowest value.").orElse("0");
  private static final Key<Double> MAX =
      Key.of("max", Types.NUMBER, "Maximum", "Maximum", "The highest value.").orElse("100");
  private static final Key<Path> REPLAY =
      Key.of(
              "replay",
              Types.ABSOLUTE_PATH,
              "File to replay",
              "Abzuspielende Datei",
              "The absolute path of a CSV file to replay.")
          .with(ADMIN_ONLY);
  private static final Key<String> COLUMN =
      Key.of(
          "column",
          Types.TEXT,
          "Column",
          "Spalte",
          "The column to replay. Default: the variable's name.");
  private static final Key<Duration> INTERVAL =
      Key.of("interval", TIME, "Interval", "Intervall", "The time between the file's rows.")
          .orElse("PT1S");

  static final Key<Fields> SIMULATION =
      Key.group(
          "simulation",
          KeyGroup.of(
              "simulation",
              "What it does while its connection is simulated: a waveform, or a replay.",
              WAVEFORM,
              PERIOD,
              MIN,
              MAX,
              REPLAY,
              COLUMN,
              INTERVAL),
          "Simulation",
          "Simulation");

  private SimulationReader() {}

  static @Nullable SimulatedSignal read(Fields variable, String name) {
    if (!variable.has(SIMULATION)) {
      return null;
    }
    Fields fields = variable.get(SIMULATION);
    SimulatedSignal signal =
        fields.has(REPLAY)
            ? new SimulatedSignal.Replay(
                fields.get(REPLAY),
                fields.find(COLUMN).orElse(name),
                fields.get(INTERVAL).toMillis())
            : wave(fields);
    fields.refuseRest();
    return signal;
  }

  private static SimulatedSignal.Wave wave(Fields fields) {
    boolean shaped = fields.has(WAVEFORM);
    SimulatedSignal.Wave wave =
        new SimulatedSignal.Wave(
            shaped ? fields.get(WAVEFORM) : null,
            shaped ? fields.get(PERIOD).toMillis() : 0,
            fields.get(MIN),
            fields.get(MAX));
    if (wave.max() < wave.min() || Double.isInfinite(wave.max() - wave.min())) {
      fields.fault(MAX, "is below min, or too far above it");
    }
    return wave;
  }
}
