package org.archivar.core.aggregate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.archivar.core.OneMoreLine;
import org.archivar.core.TestPlant;
import org.archivar.core.config.common.DriverDeclaration;
import org.archivar.core.config.schema.ConfigSchema;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.model.Selection;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Quality;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AggregateRegistryTest {
  /** Customers' SQL tables have these. A line is added with each release, and none is changed. */
  private static final String RELEASED =
      """
      49 sum
      50 avg
      51 min
      52 max
      104 count
      105 first
      106 last
      107 consumption
      108 Interpolative
      109 Average
      110 TimeAverage
      111 TimeAverage2
      112 Total
      113 Total2
      114 Minimum
      115 Maximum
      116 MinimumActualTime
      117 MaximumActualTime
      118 Range
      119 Count
      120 Start
      121 End
      122 Delta
      123 DurationGood
      124 DurationBad
      125 PercentGood
      126 DurationInStateNonZero
      127 NumberOfTransitions
      128 StandardDeviationSample
      129 trend
      """;

  @Test
  void releasedFunctionsKeepTheirCodes() {
    assertThat(Aggregate.all().stream().map(function -> function.code() + " " + function.label()))
        .containsSubsequence(RELEASED.lines().toList());
  }

  private static Aggregate function(String label, int code) {
    return Aggregate.declare(label, code).reads(DigestView::none);
  }

  @Test
  void nameOrCodeThatIsTakenIsRefused() {
    assertThatThrownBy(() -> new AggregateRegistry(List.of(function("a", 200), function("b", 200))))
        .hasMessage("a and b both have the code 200");
    assertThatThrownBy(() -> new AggregateRegistry(List.of(function("a", 200), function("a", 201))))
        .hasMessage("two functions have the name a");
    assertThatThrownBy(() -> new AggregateRegistry(List.of(function("a", 0))))
        .hasMessageContaining("raw samples");
  }

  @Test
  void functionIsAddedAsItsClassAndOneLine(@TempDir Path folder) throws Throwable {
    OneMoreLine.run(AggregateProvider.class, Swing.class, UseOfSwing.class, folder);
  }

  /** The distance between the lowest and the highest number, of integers only. */
  public static final class Swing implements AggregateProvider {
    @Override
    public List<Aggregate> functions() {
      return List.of(
          Aggregate.declare("swing", 900, DigestPart.PLAIN)
              .takes(type -> type == DataType.INT)
              .gives(ResultType.WHOLE_NUMBER)
              .unit("Δ" + Aggregate.VARIABLE_UNIT)
              .reads(
                  view ->
                      view.get(DigestSum.NUMBERS) == 0
                          ? view.none()
                          : view.number(
                              view.get(DigestSample.MAX).minus(view.get(DigestSample.MIN)),
                              Quality.GOOD)));
    }
  }

  public static final class UseOfSwing implements OneMoreLine.Scenario {
    @Override
    public void run(Path folder) throws IOException {
      TestPlant plant =
          new TestPlant(
              "2025-06-02T12:00:00Z",
              """
              variables: [{name: N, type: INT, unit: K}, {name: R, type: REAL}]
              archives:
                - {id: A1, variables: [N, R], recording: {mode: manual}}
                - {id: H1, variables: [N], recording: {mode: aggregate, source: A1, interval: PT1H, functions: [swing]}}
              profiles: [{name: p, function: swing}]
              """);
      plant.push(
          "A1",
          "N",
          "2025-06-02T10:10Z",
          "7",
          "N",
          "2025-06-02T10:20Z",
          "-2",
          "R",
          "2025-06-02T10:20Z",
          "1");
      plant.pass("PT11S");

      String hour = "from=2025-06-02T10:00Z&to=2025-06-02T11:00Z&profile=p";
      assertThat(plant.figures("A1", hour)).containsExactly("10:00:00 N (swing) 9");
      assertThat(plant.samples("H1")).containsExactly("10:00:00 N (swing) 9");
      assertThatThrownBy(() -> plant.figures("A1", hour + "&variable=R"))
          .hasMessageEndingWith("is a REAL, which swing does not take");
      assertThatThrownBy(() -> plant.figures("A1", "function=nothing"))
          .hasMessageEndingWith("swing");

      assertThatThrownBy(
              () ->
                  plant.configure(
                      "archives: [{id: H2, variables: [R],"
                          + " recording: {mode: aggregate, source: A1, functions: [swing]}}]"))
          .hasMessageContaining("is a REAL, which swing does not take");
      for (ConfigSchema schema : ConfigSchema.values()) {
        assertThat(new String(schema.bytes(DriverDeclaration.bundled()), UTF_8))
            .contains("\"swing\"");
      }

      ByteArrayOutputStream json = new ByteArrayOutputStream();
      ExportFormat.named("json")
          .write(plant.historian.histories().history("H1").select(Selection.ALL), json);
      assertThat(json.toString(UTF_8))
          .contains("\"function\":\"swing\",\"type\":\"UDINT\",\"unit\":\"ΔK\"");
    }
  }
}
