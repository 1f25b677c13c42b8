package org.archivar.core.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.archivar.core.OneMoreLine;
import org.archivar.core.TestPlant;
import org.archivar.core.config.common.DriverDeclaration;
import org.archivar.core.config.schema.ConfigSchema;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.Types;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatRegistryTest {
  @Test
  void formatIsAddedAsItsClassAndOneLine(@TempDir Path folder) throws Throwable {
    OneMoreLine.run(ExportFormat.class, LinesFormat.class, UseOfLines.class, folder);
  }

  @Test
  void nameThatIsTakenIsRefused() {
    assertThatThrownBy(() -> new FormatRegistry(List.of(new LinesFormat(), new LinesFormat())))
        .hasMessage("two formats have the name lines");
  }

  @Test
  void optionIsDeclaredOnlyOnce() {
    for (String taken : List.of("separator", "fileName")) {
      ExportFormat clashing =
          new LinesFormat() {
            @Override
            public List<FormatOption> options() {
              return List.of(option(taken));
            }
          };
      assertThatThrownBy(() -> new FormatRegistry(List.of(ExportFormat.named("csv"), clashing)))
          .hasMessage("lines declares the option " + taken + " a second time");
    }
  }

  @Test
  void jobKeepsItsRequestInTheReleasedJson() throws IOException {
    String released =
        """
        {"selection":{"parameters":{"LAST_LOTS":["1"],"RELATIVE":[""]},"now":5},\
        "options":{"given":{"FORMAT":"csv","DECIMAL_COMMA":"true","FILE_NAME":"x"}}}\
        """;
    ExportRequest request =
        new ExportRequest(
            TestPlant.query("lastLots=1&relative").at(5L),
            ExportOptions.NONE
                .with(ExportOption.FORMAT, "csv")
                .with(new ExportOption("decimalComma"), "true")
                .with(ExportOption.FILE_NAME, "x"));
    ObjectMapper json = new ObjectMapper();
    assertThat(json.valueToTree(request).toString()).isEqualTo(released);
    assertThat(json.readValue(released, ExportRequest.class)).isEqualTo(request);
  }

  private static FormatOption option(String name) {
    return new FormatOption(
        Key.of(name, Types.STRING, "Heading", "Überschrift", "A word for the first line."),
        "\\w+",
        "one word");
  }

  /** A heading, and then a line with the name, time and value of each sample. */
  public static class LinesFormat extends ExportFormat {
    private static final String MAGIC = "#lines ";
    private static final FormatOption HEADING = option("firstWord");

    public LinesFormat() {
      super("lines", "Lines", "lin", "text/x-lines", OffloadUse.WITH_LOSS);
    }

    @Override
    public List<FormatOption> options() {
      return List.of(HEADING);
    }

    @Override
    protected SampleFileWriter open(OutputStream out, FileSettings settings) {
      return new SampleFileWriter() {
        @Override
        protected void start() throws IOException {
          out.write((MAGIC + HEADING.textIn(settings.options(), "samples")).getBytes(UTF_8));
        }

        @Override
        protected void write(Series series, Samples samples, int row) throws IOException {
          String line =
              series.label() + ";" + samples.time(row) + ";" + valueText(series, samples, row);
          out.write(("\n" + line).getBytes(UTF_8));
        }

        @Override
        protected void finish(List<String> warnings) throws IOException {
          out.flush();
        }
      };
    }

    @Override
    protected Optional<SampleFileReader> reader() {
      return Optional.of(
          new SampleFileReader() {
            @Override
            public boolean recognises(byte[] head) {
              return new String(head, UTF_8).startsWith(MAGIC);
            }

            @Override
            public void read(Source source, ExportedRow rows, Consumer<String> warnings)
                throws IOException {
              List<String> lines = Files.readAllLines(source.file());
              for (int row = 1; row < lines.size(); row++) {
                String[] cells = lines.get(row).split(";", -1);
                rows.accept(
                    row, cells[0], null, "", Long.parseLong(cells[1]), cells[2], Status.SPONT);
              }
            }
          });
    }
  }

  public static final class UseOfLines implements OneMoreLine.Scenario {
    private static final String LINE = "\nT;1748854800000;1.5";

    private final TestPlant plant = TestPlant.withArchive("cycle: PT1H, recording: {mode: manual}");

    @Override
    public void run(Path folder) throws IOException {
      plant.push("A1", "T", "2025-06-02T09:00Z", "1.5");
      readBack(Files.write(folder.resolve("file"), runSavedExport()));
      refuseMistakes();
      offload();
      for (ConfigSchema schema : ConfigSchema.values()) {
        assertThat(new String(schema.bytes(DriverDeclaration.bundled()), UTF_8))
            .contains("\"lines\"", "\"firstWord\"");
      }
    }

    private byte[] runSavedExport() throws IOException {
      plant.configure(
          "exports: [{name: e, archive: A1, format: lines, firstWord: oven, fileName: f}]");
      Export export =
          new Export(
              plant.historian.histories(),
              Map.of(),
              "A1",
              plant.document().configuration().exports().get("e").request());
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      export.stream(out, IOException::toString, warnings -> {});
      assertThat(out.toString(UTF_8)).isEqualTo("#lines oven" + LINE);
      assertThat(export.name().numbered(1)).isEqualTo("f.lin");
      assertThat(export.mediaType()).isEqualTo("text/x-lines");
      return out.toByteArray();
    }

    private static void readBack(Path file) throws IOException {
      List<String> read = new ArrayList<>();
      ExportedFile.read(
          file,
          (row, variable, type, unit, time, value, status) -> read.add(variable + " " + value));
      assertThat(read).containsExactly("T 1.5");
    }

    private void refuseMistakes() {
      assertThatThrownBy(() -> ExportFormat.named("pdf")).hasMessageEndingWith(", lines");
      assertThatThrownBy(() -> plant.configure("exports: [{name: x, archive: A1, firstWord: a}]"))
          .hasMessageContaining("the format csv has no option firstWord");
      assertThatThrownBy(
              () ->
                  plant.configure(
                      "exports: [{name: x, archive: A1, format: lines, firstWord: a b}]"))
          .hasMessageContaining("is not one word");
    }

    private void offload() throws IOException {
      String archive =
          "archives: [{id: A1, variables: [T], recording: {mode: manual}, cycle: PT1H,"
              + " retention: PT2H, offload: {to: lines, folder: /away%s}}]";
      assertThatThrownBy(() -> plant.configure(archive.formatted("")))
          .hasMessageContaining("lines does not import back exactly");
      plant.disk.createFolder(Path.of("/away"));
      plant.configure(archive.formatted(", acceptLoss: true"));
      for (int hour = 0; hour < 4; hour++) {
        plant.pass("PT1H");
      }
      assertThat(
              plant.disk.files("Z.lin").stream()
                  .map(file -> new String(plant.disk.get(file), UTF_8)))
          .containsExactly("#lines samples" + LINE);
    }
  }
}
