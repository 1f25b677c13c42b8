package org.archivar.core.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.TestPlant;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.model.Selection;
import org.archivar.core.query.Position;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.ValueText;

/**
 * A plant with the archives A1 and B1, which have the same variables, and a way to import into
 * them.
 */
final class ImportRig {
  static final String PLANT =
      """
      variables:
        - {name: T, type: LREAL, unit: °C}
        - {name: R, type: REAL}
        - {name: N, type: INT}
        - {name: L, type: LINT}
        - {name: B, type: BOOL}
        - {name: D, type: DT}
        - {name: Öl, type: STRING}
      archives:
        - {id: A1, cycle: P1D, recording: {mode: manual}, variables: [T, R, N, L, B, D, Öl]}
        - {id: B1, cycle: P1D, recording: {mode: manual}, variables: [T, R, N, L, B, D, Öl]}
      """;

  final TestPlant plant = new TestPlant("2026-06-01T00:00:00Z", PLANT);
  final Path folder;
  ConfigDocument document =
      ConfigDocument.initial(ZoneOffset.UTC)
          .merge(DocumentSyntax.read(PLANT.getBytes(UTF_8)), DriverRules.NONE);

  ImportRig(Path folder) {
    this.folder = folder;
  }

  /** The options as they stand in a URL. */
  static ImportOptions options(String query) {
    Map<String, List<String>> given =
        Stream.of(query.split("&"))
            .map(pair -> pair.split("=", 2))
            .collect(
                Collectors.groupingBy(
                    pair -> pair[0],
                    Collectors.mapping(pair -> pair[pair.length - 1], Collectors.toList())));
    Function<String, String> one = name -> given.containsKey(name) ? given.get(name).get(0) : null;
    return new ImportOptions(
        one.apply("zone"),
        given.containsKey("create"),
        given.containsKey("skipBad"),
        one.apply("lotColumn"),
        given.getOrDefault("timeColumn", List.of()),
        given.getOrDefault("ignore", List.of()),
        one.apply("variable"),
        one.apply("dateOrder"),
        one.apply("decimal"),
        one.apply("timeUnit"),
        one.apply("repeatedHour"),
        one.apply("encoding"),
        one.apply("sheet"));
  }

  CheckedFile check(byte[] file, String query) throws IOException {
    return new ImportCheck(plant.historian.ingest(), "A1", options(query))
        .read(Files.write(folder.resolve("file"), file), folder.resolve("staged"));
  }

  ImportLoader loader() throws IOException {
    return new ImportLoader(plant.historian.ingest(), "A1", folder.resolve("staged"));
  }

  ObjectNode take(byte[] file, String query) throws IOException {
    CheckedFile checked = check(file, query);
    if (!checked.missing().isEmpty()) {
      document = checked.withMissing(document, DriverRules.NONE);
      plant.configure(document.tree().toString());
    }
    try (ImportLoader loader = loader()) {
      return loader.storeAll().addTo(checked.answer());
    }
  }

  /** A slash between spaces ends a line. */
  ObjectNode take(String file, String query) throws IOException {
    return take(file.replace(" / ", "\n").getBytes(UTF_8), query);
  }

  /** One line a sample: name, time, value and status word. */
  List<String> samples(String archive) throws IOException {
    List<String> lines = new ArrayList<>();
    plant
        .historian
        .histories()
        .history(archive)
        .select(Selection.ALL)
        .read(
            Position.START,
            Long.MAX_VALUE,
            (series, samples, row) ->
                lines.add(
                    line(
                        series.name(),
                        samples.time(row),
                        samples.isAbsent(row)
                            ? "-"
                            : ValueText.format(series.type(), samples.value(row)),
                        samples.status(row))));
    return lines;
  }

  static String line(String variable, long time, String value, long status) {
    return variable
        + " "
        + Times.format(time).replaceAll("(:00)?\\.000Z|Z", "")
        + " "
        + value
        + (status == Status.SPONT ? "" : " " + status);
  }
}
