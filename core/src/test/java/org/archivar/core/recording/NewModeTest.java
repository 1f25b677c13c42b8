package org.archivar.core.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.archivar.core.TestPlant;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.keys.Choice;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.Types;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Variable;
import org.archivar.core.recording.mode.ModeDeclaration;
import org.archivar.core.recording.mode.RecordingModes;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Value;
import org.junit.jupiter.api.Test;

/**
 * A recording mode is its class and one line. This test has both, and no other code knows of it.
 */
class NewModeTest {
  /** Samples all variables whenever one of them is above a limit. */
  private record AboveLimit(Variable watched, int limit) implements Recording, Sampling.Factory {
    private static final Key<String> WATCH =
        Key.of("watch", Types.TEXT, "Watch", "Beobachten", "The variable that is compared.")
            .with(Key.Trait.NAMES_VARIABLE);
    private static final Key<Integer> LIMIT =
        Key.of("limit", Types.integer(0, 100), "Limit", "Grenze", "Record above this.")
            .orElse("10");

    static final ModeDeclaration DECLARATION =
        ModeDeclaration.ofListedVariables(
            Choice.of("above", "above a limit", "über einer Grenze").withKeys(WATCH, LIMIT),
            (fields, archive) -> {
              fields.require(WATCH);
              return new AboveLimit(
                  fields.find(WATCH, archive.references()::numeric).orElse(null),
                  fields.get(LIMIT));
            });

    @Override
    public String mode() {
      return "above";
    }

    @Override
    public boolean needsMoments() {
      return true;
    }

    @Override
    public Sampling sampling(SamplingContext context) {
      return new Sampling() {
        @Override
        public void observe(SampleBatch moment, long now) {
          Value value = context.engine().image().current(watched).value();
          if (value != null && watched.type().toDouble(value.bits()) > limit) {
            context.sink().sampleAll(context.sink().firstFree(now), 0);
          }
        }
      };
    }
  }

  private static final RecordingModes MODES = RecordingModes.STANDARD.with(AboveLimit.DECLARATION);

  private final TestPlant plant =
      new TestPlant(
          "2025-06-02T10:00:00Z", "variables: [{name: T, type: REAL}, {name: U, type: INT}]");

  private static ConfigDocument merge(ConfigDocument document, String yaml, RecordingModes modes) {
    return document.merge(DocumentSyntax.read(yaml.getBytes(UTF_8)), DriverRules.NONE, modes);
  }

  private ConfigDocument withArchive(String recording, RecordingModes modes) {
    return merge(
        plant.document(),
        """
        archives:
          - {id: A1, variables: [{name: T, max: 50}, U], maxSamples: 2, recording: {%s}}
          - {id: H1, recording: {mode: aggregate, source: A1, interval: PT1M, functions: [count]}}
        """
            .formatted(recording),
        modes);
  }

  private void record(int... valuesOfT) throws IOException {
    Configuration configuration =
        withArchive("mode: above, watch: T, limit: 20", MODES).configuration();
    plant.historian.configurator().apply(configuration, () -> {}).close();
    for (int value : valuesOfT) {
      plant.sleep("PT1S");
      plant.plc("T", value, "U", -value);
    }
  }

  @Test
  void newModeIsReadFromTheDocumentAndRecords() throws IOException {
    record(15, 21, 20, 30);
    assertThat(plant.historian.archives().state("A1").archive().recording().mode())
        .isEqualTo("above");
    assertThat(plant.samples("A1"))
        .containsExactly("10:00:02 T 21.0", "10:00:02 U -21", "10:00:04 T 30.0", "10:00:04 U -30");
  }

  @Test
  void conditioningCyclesGapsAndFiguresWorkWithANewMode() throws IOException {
    record(21, 70, 22);
    plant.sleep("PT1S");
    plant.historian.archives().stop("A1");
    plant.pass("PT2M");
    assertThat(plant.samples("A1", "T"))
        .containsExactly(
            "10:00:01 T 21.0", "10:00:02 T 50.0 ALT_VAL", "10:00:03 T 22.0", "10:00:04 T - OFF");
    assertThat(plant.cycles("A1").get(0)).isEqualTo("10:00:00 10:00:02.001 4");
    assertThat(plant.samples("H1", "U").get(0)).startsWith("10:00:00 U").contains(" 3");
  }

  @Test
  void keysOfANewModeAreCheckedAndFollowARenamedVariable() {
    assertThatThrownBy(() -> withArchive("mode: above, limit: 101, interval: PT1S", MODES))
        .hasMessageContaining("recording.watch: is missing")
        .hasMessageContaining("recording.limit: '101' is not a whole number from 0 to 100")
        .hasMessageContaining("recording.interval: unknown key; here belong mode, watch, limit");
    ConfigDocument renamed =
        merge(
            withArchive("mode: above, watch: U", MODES),
            "variables: [{name: V, type: INT, formerNames: [U]}]",
            MODES);
    assertThat(renamed.configuration().archive("A1").recording())
        .isEqualTo(new AboveLimit(renamed.configuration().variable("V"), 10));
  }

  @Test
  void modeIsUnknownWithoutItsLineInTheRegistry() {
    assertThatThrownBy(() -> withArchive("mode: above, watch: T", RecordingModes.STANDARD))
        .hasMessageContaining("recording.mode: 'above' is not one of");
  }
}
