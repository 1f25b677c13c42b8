package org.archivar.core.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.archivar.core.TestPlant;
import org.archivar.core.base.time.Times;
import org.archivar.core.ingest.Push;
import org.archivar.core.query.Answer;
import org.archivar.core.query.Position;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;

/**
 * A plant whose variable T gets random samples and corrections, and the plain list of what it
 * should then hold.
 */
public final class RandomHistory {
  public static final long START = Times.parse("2025-10-25T20:00:00Z", ZoneOffset.UTC);
  public static final long LENGTH = 8 * 3_600_000L;
  private static final long[] STATUSES = {
    Status.SPONT | Status.UNCERTAIN,
    Status.INVALID,
    Status.OFF,
    Status.GI,
    Status.SPONT | Status.N_SORTAB
  };

  public final NavigableMap<Long, Sample> samples = new TreeMap<>();
  private final Set<Long> used = new HashSet<>();
  private final TestPlant plant;
  private final Random random;

  public RandomHistory(TestPlant plant, Random random) {
    this.plant = plant;
    this.random = random;
  }

  /** Often on the edge of an interval. */
  private long time() {
    long time = START + (long) (random.nextDouble() * (double) LENGTH);
    return time - time % (random.nextBoolean() ? 600_000 : 1_000);
  }

  public void push() {
    Push push = plant.historian.input().push("A1");
    boolean clean = random.nextBoolean();
    for (long time = time(), left = 1L + random.nextInt(30);
        left > 0 && time < START + LENGTH;
        left--, time += 1_000L * (1 + random.nextInt(200))) {
      long status =
          clean || random.nextInt(4) > 0 ? Status.SPONT : STATUSES[random.nextInt(STATUSES.length)];
      Value value =
          status == Status.OFF
              ? null
              : Value.of(random.nextInt(5) == 0 ? 0 : random.nextInt(1_000));
      if (used.add(time)) {
        samples.put(time, new Sample(time, value, status));
        push.add(
            "T", Times.format(time), value == null ? null : Long.toString(value.bits()), status);
      }
    }
    push.commit();
  }

  public void correct() {
    Map.Entry<Long, Sample> chosen = samples.ceilingEntry(time());
    long free = time() + 1 + random.nextInt(999);
    if (chosen == null || !used.add(free)) {
      return;
    }
    Sample old = chosen.getValue();
    String which =
        "variable: T, time: '%s', was: %s"
            .formatted(Times.format(old.time()), old.value() == null ? "null" : old.value().bits());
    int value = random.nextInt(1_000);
    long vouched =
        (old.status() & ~(Status.INVALID | Status.OFF | Status.UNCERTAIN)) | Status.MAN_VAL;
    switch (random.nextInt(4)) {
      case 0 -> {
        plant.correct("A1", "{action: delete, " + which + "}");
        samples.remove(old.time());
      }
      case 1 -> {
        plant.correct("A1", "{action: change, " + which + ", value: " + value + "}");
        samples.put(old.time(), new Sample(old.time(), Value.of(value), vouched));
      }
      case 2 -> {
        plant.correct(
            "A1", "{action: change, " + which + ", newTime: '" + Times.format(free) + "'}");
        samples.remove(old.time());
        samples.put(free, new Sample(free, old.value(), old.status() | Status.MAN_VAL));
      }
      default -> {
        plant.correct(
            "A1",
            "{action: insert, variable: T, time: '"
                + Times.format(free)
                + "', value: "
                + value
                + "}");
        samples.put(free, new Sample(free, Value.of(value), Status.SPONT | Status.MAN_VAL));
      }
    }
  }

  /** Each figure by its time and function. */
  public static Map<String, Sample> figures(Answer answer, int page) {
    Map<String, Sample> figures = new TreeMap<>();
    for (Position next = Position.START; next != null; ) {
      Position from = Position.of(next.cursor());
      next =
          TestPlant.io(
              () ->
                  answer.read(
                      from,
                      page,
                      (series, samples, row) -> {
                        Value value =
                            samples.isAbsent(row)
                                ? null
                                : Value.of(
                                    Double.doubleToLongBits(
                                        series.type().toDouble(samples.bits(row))));
                        assertThat(
                                figures.put(
                                    Times.format(samples.time(row)) + " " + series.aspect(),
                                    new Sample(samples.time(row), value, samples.status(row))))
                            .isNull();
                      }));
    }
    return figures;
  }

  public static Double number(Sample figure) {
    return figure.value() == null ? null : Double.longBitsToDouble(figure.value().bits());
  }

  /** Sums that are added in another order may differ in their last digits. */
  public static void assertClose(String what, Double actual, Double expected) {
    assertThat(
            (actual == null || expected == null)
                ? Objects.equals(actual, expected)
                : Math.abs(actual - expected) <= 1e-9 * (1 + Math.abs(expected)))
        .as("%s is %s, not %s", what, actual, expected)
        .isTrue();
  }
}
