package org.archivar.core.model;

import java.nio.file.Path;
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
}
