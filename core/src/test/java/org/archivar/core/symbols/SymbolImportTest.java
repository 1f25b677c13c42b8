package org.archivar.core.symbols;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Scale;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymbolImportTest {
  private static final DriverRules RULES =
      new DriverRules() {
        @Override
        public Optional<String> addressFault(Connection connection, Variable.Source source) {
          return source.address().contains("!") ? Optional.of("is not a path") : Optional.empty();
        }

        /** As the driver of network variable lists has it. */
        @Override
        public String addressKey(Connection connection, String address) {
          return connection.options().containsKey(Connection.DECLARATIONS)
              ? address.replace(" ", "").toUpperCase(Locale.ROOT)
              : address;
        }
      };

  private ConfigDocument document =
      ConfigDocument.initial(ZoneOffset.UTC)
          .merge(
              DocumentSyntax.read(
                  """
                  connections: [{name: plc, driver: opcua, url: u, alias: L1}]
                  variables:
                    - {name: Oven, type: INT, unit: K, connection: plc, address: App.temp, scale: {rawMin: 0, rawMax: 10, min: 0, max: 1}}
                    - {name: Gone, type: INT, connection: plc, address: App.gone}
                    - {name: Door, type: BOOL, connection: plc, address: "ns=2;s=Door"}
                    - {name: L1.App.taken, type: INT}
                  """
                      .getBytes(UTF_8)),
              RULES);

  private static List<PlcSymbol> symbols(DataType type, String... paths) {
    return Stream.of(paths).map(path -> new PlcSymbol(path, path, type, null)).toList();
  }

  private Preview run(PlcSymbols offer, String filter, boolean removeObsolete) {
    SymbolImport.Outcome outcome =
        SymbolImport.of(
            document, RULES, "plc", offer, new NameFilter(List.of(filter)), removeObsolete);
    document = outcome.document();
    return outcome.preview();
  }

  private static PlcSymbols offer(String... paths) {
    return PlcSymbols.ofApplications(symbols(DataType.INT, paths));
  }

  private static List<String> brief(List<Preview.Entry> entries) {
    return entries.stream().map(entry -> entry.name() + " " + entry.state()).toList();
  }

  @Test
  void importingAgainChangesNothing() {
    Preview first = run(offer("App.temp", "App.fresh"), "", false);
    assertThat(brief(first.variables())).containsExactly("Oven UNCHANGED", "L1.App.fresh NEW");
    assertThat(brief(first.obsolete())).containsExactly("Gone OBSOLETE");
    ConfigDocument once = document;
    assertThat(brief(run(offer("App.temp", "App.fresh"), "", false).variables()))
        .containsExactly("Oven UNCHANGED", "L1.App.fresh UNCHANGED");
    assertThat(document.changesSince(once)).isEmpty();
    assertThat(document.configuration().variables()).containsKeys("Gone", "L1.App.fresh");
  }

  @Test
  void addressInAListIsTheSameInAnyCaseAndWithSpaces() {
    Preview preview =
        run(PlcSymbols.ofDeclarations(symbols(DataType.INT, "APP. Temp"), ""), "*temp", true);
    assertThat(brief(preview.variables())).containsExactly("Oven UNCHANGED");
    assertThat(preview.obsolete()).isEmpty();
  }

  @Test
  void typeFollowsThePlcAndTheRestStays() {
    assertThat(
            brief(
                run(PlcSymbols.ofApplications(symbols(DataType.DINT, "App.temp")), "", false)
                    .variables()))
        .containsExactly("Oven CHANGED");
    Variable oven = document.configuration().variable("Oven");
    assertThat(oven.unit()).isEqualTo("K");
    assertThat(oven.source())
        .isEqualTo(new Variable.Source("plc", "App.temp", DataType.DINT, new Scale(0, 10, 0, 1)));
  }

  @Test
  void onlyWhatTheSymbolsAndTheFilterCoverIsRemoved() {
    assertThat(run(offer("App.temp"), "*.t*", true).obsolete()).isEmpty();
    assertThat(run(offer("Other.temp"), "App*", true).obsolete()).isEmpty();
    assertThat(run(PlcSymbols.ofBranch(symbols(DataType.INT, "App.temp")), "", true).obsolete())
        .isEmpty();
    assertThat(brief(run(offer("App.temp"), "", true).obsolete())).containsExactly("Gone REMOVED");
    assertThat(document.configuration().variables())
        .containsOnlyKeys("Oven", "Door", "L1.App.taken");
  }

  @Test
  void obsoleteVariableOfAnArchiveIsNotRemoved() {
    document =
        document.merge(
            DocumentSyntax.read(
                "archives: [{id: A1, variables: [Gone], recording: {mode: change}}]"
                    .getBytes(UTF_8)),
            RULES);
    assertThatThrownBy(() -> run(offer("App.temp"), "", true))
        .hasMessageContainingAll("would break", "A1", "Gone");
  }

  @Test
  void unusableSymbolIsSkippedAndTheRestImported() {
    Preview preview =
        run(
            offer("App." + "x".repeat(122), "App.bad!", "App.taken", "App." + "y".repeat(121)),
            "",
            false);
    assertThat(preview.variables()).hasSize(1);
    assertThat(preview.skipped())
        .extracting(PlcSymbol::skipped)
        .satisfiesExactly(
            reason -> assertThat(reason).contains("longer than 128"),
            reason -> assertThat(reason).isEqualTo("the address is not a path"),
            reason -> assertThat(reason).contains("another variable"));
  }

  @Test
  void declarationsAreStoredWithTheirVariables() {
    run(
        PlcSymbols.ofDeclarations(symbols(DataType.INT, "a"), "VAR_GLOBAL a : INT; END_VAR"),
        "",
        false);
    assertThat(document.configuration().connection("plc").options())
        .containsEntry("declarations", "VAR_GLOBAL a : INT; END_VAR");
    assertThat(document.configuration().variables()).containsKey("L1.a");
  }

  @ParameterizedTest
  @CsvSource({
    "*.gvl.*, App.GVL.a, true",
    "a[?], a[1], true",
    "a[?], a[10], false",
    "a.b, axb, false",
    "*ab*c, aabxc, true",
    "a*, ba, false"
  })
  void filterKnowsOnlyStarAndQuestionMark(String pattern, String name, boolean matches) {
    assertThat(new NameFilter(List.of(pattern)).matches(name)).isEqualTo(matches);
  }

  @Test
  @org.junit.jupiter.api.Timeout(5)
  void manyStarsDoNotSlowTheFilter() {
    assertThat(new NameFilter(List.of("*a".repeat(200) + "b")).matches("a".repeat(1000))).isFalse();
  }
}
