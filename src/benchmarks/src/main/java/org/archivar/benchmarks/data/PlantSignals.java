package org.archivar.benchmarks.data;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Status;

/** Generated signals of the kinds that plants have. They are the same on every run. */
public final class PlantSignals {
  private static final long START = 1_750_000_000_000L;

  /** Gives a variable's next value. */
  @FunctionalInterface
  private interface Source {
    double next(double previous, int row, Random random);
  }

  private static final Source SET_POINT =
      (previous, row, random) ->
          row == 0 || random.nextInt(600) == 0 ? 20 + random.nextInt(120) / 2.0 : previous;
  private static final Source SWITCH =
      (previous, row, random) -> random.nextInt(90) == 0 ? 1 - previous : previous;
  private static final Source COUNTER =
      (previous, row, random) -> previous + (row / 700 % 4 == 0 ? 0 : 3 + random.nextInt(4));
  private static final Source NOISY_DECIMAL =
      (previous, row, random) ->
          Math.rint(6000 + 900 * Math.sin(row / 800.0) + 12 * random.nextGaussian()) / 100;
  private static final Source CONVERTER =
      (previous, row, random) ->
          Math.rint(14000 + 300 * Math.sin(row / 500.0) + 4 * random.nextGaussian())
              * (100.0 / 27648);
  private static final Source COMPUTED =
      (previous, row, random) -> 50 + 5 * Math.sin(row / 300.0) + 0.05 * random.nextGaussian();
  private static final Source WANDERING =
      (previous, row, random) ->
          row == 0
              ? 50
              : Math.rint(previous * 10 + (random.nextBoolean() ? 1 : -1) * (1 + random.nextInt(3)))
                  / 10;

  private PlantSignals() {}

  public static List<DataSet> all() {
    return List.of(
        set("set-points", DataType.REAL, false, SET_POINT),
        set("booleans", DataType.BOOL, false, SWITCH),
        set("counters", DataType.LINT, false, COUNTER),
        set("noisy decimals", DataType.REAL, false, NOISY_DECIMAL),
        set("scaled converter", DataType.REAL, false, CONVERTER),
        set("full-precision noise", DataType.REAL, false, COMPUTED),
        set("full-precision noise", DataType.LREAL, false, COMPUTED),
        set("on change, jittered", DataType.REAL, true, WANDERING),
        set("strings", DataType.STRING, true, COUNTER));
  }

  /** Analogue values, of which a fifth stand still and a tenth use every bit. */
  public static DataSet mix(int variables, int rows) {
    List<Source> sources =
        List.of(
            NOISY_DECIMAL,
            SET_POINT,
            CONVERTER,
            NOISY_DECIMAL,
            WANDERING,
            COMPUTED,
            NOISY_DECIMAL,
            SET_POINT,
            CONVERTER,
            NOISY_DECIMAL);
    List<Signal> signals =
        IntStream.range(0, variables)
            .mapToObj(
                variable ->
                    signal(
                        DataType.REAL,
                        false,
                        sources.get(variable % sources.size()),
                        variable,
                        rows))
            .toList();

    return new DataSet("mix", DataType.REAL, "PT1S", signals);
  }

  private static DataSet set(String name, DataType type, boolean jittered, Source source) {
    return new DataSet(
        name,
        type,
        "PT1S",
        IntStream.range(0, 10)
            .mapToObj(variable -> signal(type, jittered, source, variable, 20_000))
            .toList());
  }

  private static Signal signal(
      DataType type, boolean jittered, Source source, int variable, int rows) {
    Random random = new Random(variable);
    Signal signal = new Signal(rows, type);
    double value = 0;
    long time = START;
    for (int row = 0; row < rows; row++) {
      value = source.next(value, row, random);
      time += jittered ? 1 + (long) (-1000 * Math.log(1 - random.nextDouble())) : 1000;
      signal.times()[row] = time;
      signal.statuses()[row] =
          row == 0
              ? Status.GI | Status.T_INTERN
              : Status.SPONT | (jittered ? Status.T_EXTERN : Status.T_INTERN);
      switch (type) {
        case REAL -> signal.bits()[row] = Signal.bitsOf((float) value);
        case LREAL -> signal.bits()[row] = Signal.bitsOf(value);
        case STRING ->
            signal.texts()[row] =
                variable % 2 == 0
                    ? List.of("idle", "filling", "heating", "fault: door open")
                        .get(random.nextInt(4))
                    : "ORDER-2025-" + (long) value / 50;
        default -> signal.bits()[row] = (long) value;
      }
    }
    return signal;
  }
}
