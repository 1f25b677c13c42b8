package org.archivar.core.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.archivar.core.TestPlant;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Step;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Selection;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Statistics, runs, pages and contexts against loops over a list. */
class NaiveTest {
  private static Double naive(String function, List<Sample> all, Span span) {
    List<Sample> inside =
        all.stream()
            .filter(sample -> span.contains(sample.time()) && sample.value() != null)
            .toList();
    double[] numbers =
        inside.stream().mapToDouble(sample -> (double) sample.value().bits()).toArray();
    double[] good =
        inside.stream()
            .filter(sample -> Status.isGood(sample.status()))
            .mapToDouble(sample -> (double) sample.value().bits())
            .toArray();
    double[] own = Character.isUpperCase(function.charAt(0)) ? good : numbers;
    double mean = DoubleStream.of(own).average().orElse(0);
    return switch (function) {
      case "count" -> (double) numbers.length;
      case "consumption" -> consumption(all, span);
      case "DurationGood" -> held(all, span, sample -> 1);
      case "Total2" -> held(all, span, sample -> (double) sample.value().bits() / 1000);
      default ->
          own.length == 0
              ? null
              : switch (function) {
                case "sum" -> DoubleStream.of(own).sum();
                case "avg", "Average" -> mean;
                case "min", "Minimum" -> DoubleStream.of(own).min().orElseThrow();
                case "max", "Maximum" -> DoubleStream.of(own).max().orElseThrow();
                case "first" -> own[0];
                case "last" -> own[own.length - 1];
                case "Delta" -> own[own.length - 1] - own[0];
                default ->
                    own.length == 1
                        ? 0
                        : Math.sqrt(
                            DoubleStream.of(own)
                                    .map(number -> (number - mean) * (number - mean))
                                    .sum()
                                / (own.length - 1));
              };
    };
  }

  private static double held(List<Sample> all, Span span, ToDoubleFunction<Sample> weight) {
    double sum = 0;
    for (int i = 0; i < all.size(); i++) {
      Span held =
          new Span(
                  all.get(i).time(),
                  i + 1 < all.size() ? all.get(i + 1).time() : all.get(i).time() + 1)
              .within(span);
      sum +=
          held.isEmpty() || !Status.isGood(all.get(i).status())
              ? 0
              : weight.applyAsDouble(all.get(i)) * (double) (held.end() - held.start());
    }
    return sum;
  }

  private static double consumption(List<Sample> all, Span span) {
    List<Sample> readings = all.stream().filter(sample -> !Status.isBad(sample.status())).toList();
    long sum = 0;
    for (int i = 1, before = 0; i < readings.size(); i++) {
      long from = readings.get(before).value().bits();
      long to = readings.get(i).value().bits();
      if (to >= from || i + 1 == readings.size() || readings.get(i + 1).value().bits() < from) {
        sum +=
            !span.contains(readings.get(i).time())
                ? 0
                : to >= from ? to - from : Math.max(0, from - to > 500 ? 1_000 - from + to : to);
        before = i;
      }
    }
    return (double) sum;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum avg min max count first last",
        "Average Minimum Maximum Delta",
        "DurationGood",
        "StandardDeviationSample consumption Total2 avg"
      })
  void everyPathGivesWhatALoopOverTheSamplesGives(String functions) {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      TestPlant plant =
          new TestPlant(
              "2025-10-27T00:00:00Z",
              "variables: [{name: T, type: INT, counterMax: 1000}]\n"
                  + "archives: [{id: A1, variables: [T], recording: {mode: manual}, cycle:"
                  + " PT20M}]");
      RandomHistory history = new RandomHistory(plant, random);
      for (int step = 0; step < 20; step++) {
        List.<Runnable>of(history::push, history::push, history::correct, () -> plant.pass("PT11S"))
            .get(random.nextInt(4))
            .run();
      }
      List<Sample> counting =
          history.samples.values().stream()
              .filter(sample -> (sample.status() & Status.N_SORTAB) == 0)
              .toList();
      long step = List.of(420_000L, 1_200_000L, 3_600_000L, 18_000_000L).get(random.nextInt(4));
      Span range =
          new Span(
              RandomHistory.START + random.nextInt(3) * 1_200_000L,
              RandomHistory.START + RandomHistory.LENGTH - random.nextInt(3) * 777_000L);
      Selection selection =
          TestPlant.query(
              "stepped&from="
                  + Times.format(range.start())
                  + "&to="
                  + Times.format(range.end())
                  + "&interval="
                  + new Step(0, step)
                  + "&function="
                  + functions.replace(" ", "&function="));
      // Twice, since the second finds the files' indexes in memory.
      for (int page : new int[] {1 + random.nextInt(20), 10_000}) {
        Map<String, Sample> figures =
            RandomHistory.figures(
                TestPlant.io(() -> plant.historian.histories().history("A1").aggregate(selection)),
                page);
        assertThat(figures)
            .hasSize(
                (int) ((range.end() - range.start() - 1) / step + 1)
                    * functions.split(" ", -1).length);
        for (Map.Entry<String, Sample> figure : figures.entrySet()) {
          String function = figure.getKey().substring(25);
          Double value = RandomHistory.number(figure.getValue());
          RandomHistory.assertClose(
              "seed " + seed + ": " + figure.getKey(),
              value == null && function.matches("consumption|DurationGood|Total2")
                  ? Double.valueOf(0)
                  : value,
              naive(
                  function,
                  counting,
                  new Span(figure.getValue().time(), figure.getValue().time() + step)
                      .within(range)));
        }
      }
      assertThat(plant.samples("A1"))
          .isEqualTo(
              history.samples.values().stream()
                  .map(sample -> TestPlant.line(new Series("T", DataType.INT, ""), sample))
                  .toList());
    }
  }
}
