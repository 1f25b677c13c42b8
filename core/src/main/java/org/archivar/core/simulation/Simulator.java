package org.archivar.core.simulation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Scale;
import org.archivar.core.model.SimulatedSignal;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Value;
import org.jspecify.annotations.Nullable;

/** Computes the values of a simulated connection, in engineering units. Any thread may call it. */
public final class Simulator {
  /** How the values are produced. */
  public enum Mode {
    /** Each variable holds what is written to it. */
    STATIC,
    /** Each variable counts up through its range, by one each second. */
    COUNTING,
    /**
     * Each variable follows its simulated signal. A variable without one holds what is written to
     * it.
     */
    PROGRAMMED
  }

  /** Reads a file that is to be replayed. */
  @FunctionalInterface
  public interface ReplayFiles {
    byte[] read(Path file) throws IOException;
  }

  private record ReplayColumn(SimulatedSignal.Replay replay, DataType type) {}

  private final Mode mode;
  private final long began;
  private final ReplayFiles files;
  private final Map<ReplayColumn, Supplier<List<Value>>> columns = new ConcurrentHashMap<>();

  public Simulator(Mode mode, long began, ReplayFiles files) {
    this.mode = mode;
    this.began = began;
    this.files = files;
  }

  /** Whether the variable holds what is written to it, instead of getting simulated values. */
  public boolean holds(Variable variable) {
    return mode == Mode.STATIC
        || (mode == Mode.PROGRAMMED
            && (variable.simulation() == null
                || (variable.simulation() instanceof SimulatedSignal.Wave wave
                    && wave.shape() == null)));
  }

  /**
   * Returns the value at the time. {@code held} is the value last written to the variable, if any.
   */
  public Value valueAt(Variable variable, @Nullable Value held, long time) {
    long elapsed = Math.max(0, time - began);
    if (holds(variable)) {
      return held != null
          ? held
          : variable.substitute() != null
              ? variable.substitute()
              : variable.type().isText() ? Value.of("") : valueOf(variable, initialValue(variable));
    }
    if (mode == Mode.PROGRAMMED && variable.simulation() instanceof SimulatedSignal.Replay replay) {
      List<Value> rows =
          columns.computeIfAbsent(new ReplayColumn(replay, variable.type()), this::load).get();
      return rows.get((int) (elapsed / replay.interval() % rows.size()));
    }
    SimulatedSignal.Wave range = range(variable);
    return valueOf(
        variable,
        mode == Mode.COUNTING
            ? range.min()
                + Math.floor(elapsed / 1000.0) % (Math.floor(range.max() - range.min()) + 1)
            : range.min() + (range.max() - range.min()) * height(range, elapsed, variable.name()));
  }

  /** Returns 0, or the nearest value to 0 that the variable's scale allows. */
  private static double initialValue(Variable variable) {
    Scale scale = requireNonNull(variable.source()).scale();
    return scale == null
        ? 0
        : Math.max(
            Math.min(scale.min(), scale.max()), Math.min(0, Math.max(scale.min(), scale.max())));
  }

  private static SimulatedSignal.Wave range(Variable variable) {
    Scale scale = requireNonNull(variable.source()).scale();
    SimulatedSignal.Wave range =
        variable.simulation() instanceof SimulatedSignal.Wave wave
            ? wave
            : scale == null
                ? new SimulatedSignal.Wave(null, 0, 0, 100)
                : new SimulatedSignal.Wave(
                    null,
                    0,
                    Math.min(scale.min(), scale.max()),
                    Math.max(scale.min(), scale.max()));
    return variable.type() == DataType.BOOL
        ? new SimulatedSignal.Wave(range.shape(), range.period(), 0, 1)
        : range;
  }

  /** Returns the height of the wave at the time, from 0 to 1. */
  private static double height(SimulatedSignal.Wave wave, long elapsed, String variable) {
    double phase = (double) (elapsed % wave.period()) / (double) wave.period();
    return switch (requireNonNull(wave.shape())) {
      case SINE -> (1 + Math.sin(2 * Math.PI * phase)) / 2;
      case SQUARE -> phase < 0.5 ? 0 : 1;
      case TRIANGLE -> 1 - Math.abs(1 - 2 * phase);
      case SAWTOOTH -> phase;
      case RANDOM ->
          new SplittableRandom(elapsed / wave.period() ^ ((long) variable.hashCode() << 32))
              .nextDouble();
    };
  }

  private static Value valueOf(Variable variable, double number) {
    DataType type = variable.type();
    long unit =
        type == DataType.DATE ? Times.DAY : type.isNumber() || type == DataType.BOOL ? 1 : 1_000;
    return type.isText()
        ? Value.of(Long.toString(Math.round(number)))
        : Value.of(type.nearest(unit == 1 ? number : Math.rint(number) * (double) unit));
  }

  /** Reads the column. A refusal is cached too, or else the file would be read at every poll. */
  private Supplier<List<Value>> load(ReplayColumn column) {
    Refusal refusal;
    try {
      List<Value> rows =
          ReplayFile.column(
              files.read(column.replay().file()), column.replay().column(), column.type());
      return () -> rows;
    } catch (IOException e) {
      refusal = Refusal.invalid("cannot be read: " + e.getClass().getSimpleName());
    } catch (Refusal e) {
      refusal = e;
    }
    Refusal placed = refusal.at(column.replay().file().toString());
    return () -> {
      throw placed;
    };
  }
}
