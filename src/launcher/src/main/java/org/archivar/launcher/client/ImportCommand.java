package org.archivar.launcher.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Uploads a file, and follows the job that stores it. */
@Command(
    name = "import",
    description = "Takes history in from CSV, Excel or an export.",
    footer = {
      "  archivar import A1 oven.csv --dry-run",
      "  archivar import A1 oven.xlsx --zone Europe/Berlin --create --lot-column Batch"
    })
public final class ImportCommand extends ClientCommand {
  @Parameters(index = "0", paramLabel = "ARCHIVE", description = "The archive's id.")
  private String archive;

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "The file, which is known by its content.")
  private Path file;

  @Option(names = "--dry-run", description = "Only show how the file is understood.")
  private boolean dryRun;

  @Option(
      names = "--create",
      description = "Make the missing variables, and add them to the archive.")
  private boolean create;

  @Option(
      names = "--skip-bad",
      description = "Store the good cells although some are bad; the exit code is then 5.")
  private boolean skipBad;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The zone of times without an offset. Default: the archive's.")
  private @Nullable String zone;

  @Option(
      names = "--lot-column",
      paramLabel = "NAME",
      description = "The column that names each row's lot.")
  private @Nullable String lotColumn;

  @Option(
      names = "--time-column",
      paramLabel = "NAME",
      description = "The column of the time; twice for a date and a time of day.")
  private List<String> timeColumn = new ArrayList<>();

  @Option(
      names = "--ignore",
      paramLabel = "NAME",
      description = "A column to leave out. Repeatable.")
  private List<String> ignore = new ArrayList<>();

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "The variable of a table with one column of values.")
  private @Nullable String variable;

  @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy or mdy.")
  private @Nullable String dateOrder;

  @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
  private @Nullable String decimal;

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      description = "seconds, millis or excel, for times that are numbers.")
  private @Nullable String timeUnit;

  @Option(
      names = "--repeated-hour",
      paramLabel = "WHICH",
      description = "first or second, for times in the hour that autumn repeats.")
  private @Nullable String repeatedHour;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "A code page such as windows-1251.")
  private @Nullable String encoding;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The one sheet of a workbook to read.")
  private @Nullable String sheet;

  @Override
  ClientExitCode run() throws IOException, InterruptedException {
    ApiRoute route =
        ApiRoute.ofArchive(archive, "/import")
            .with(dryRun ? "dryRun" : "async", true)
            .with("create", create)
            .with("skipBad", skipBad)
            .with("zone", zone)
            .with("lotColumn", lotColumn)
            .with("timeColumn", timeColumn)
            .with("ignore", ignore)
            .with("variable", variable)
            .with("dateOrder", dateOrder)
            .with("decimal", decimal)
            .with("timeUnit", timeUnit)
            .with("repeatedHour", repeatedHour)
            .with("encoding", encoding)
            .with("sheet", sheet);
    long size = Files.size(file);
    if (!Files.isRegularFile(file) || size == 0) {
      throw Refusal.invalid(file + " is empty, or not a file");
    }
    JsonNode answer;
    try (InputStream in = new ProgressStream(Files.newInputStream(file), size)) {
      // A wrong login or id need not wait for gigabytes.
      server.get(ApiRoute.ofArchive(archive, ""));
      answer =
          server.upload(
              route,
              HttpRequest.BodyPublishers.fromPublisher(
                  HttpRequest.BodyPublishers.ofInputStream(() -> in), size));
    }
    JsonNode result =
        dryRun ? answer : RemoteJob.of(server, answer).await("Storing", terminal).path("result");
    terminal.result(result, dryRun ? preview(result) : summary(result));
    List<String> warnings = new ArrayList<>();
    if (result.path("skipped").asLong() > 0) {
      result.path("faults").forEach(fault -> warnings.add(words(fault)));
      warnings.add("bad cells left out: " + text(result, "skipped"));
    }
    return warn(warnings);
  }

  private static List<String> summary(JsonNode result) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Read %s rows: %s samples stored, %s duplicates, %s lots, %s new variables"
            .formatted(
                Stream.of("rows", "stored", "duplicates", "lots", "created")
                    .map(key -> text(result, key))
                    .toArray()));
    Stream.of("Columns", "Sheets")
        .filter(kind -> !result.path("ignored" + kind).isEmpty())
        .forEach(kind -> lines.add(kind + " left out: " + words(result.get("ignored" + kind))));
    return lines;
  }

  private static List<String> preview(JsonNode result) {
    List<String> lines = new ArrayList<>(List.of("Dry run; nothing was stored."));
    for (Map.Entry<String, JsonNode> field : result.properties()) {
      JsonNode value = field.getValue();
      if (Set.of("dryRun", "stored", "duplicates", "faults").contains(field.getKey())
          || words(value).isEmpty()) {
        continue;
      }
      if (value.path(0).isObject()) {
        lines.add(field.getKey() + ":");
        value.forEach(item -> lines.add("  " + words(item)));
      } else {
        lines.add(field.getKey() + ": " + words(value));
      }
    }
    return lines;
  }

  private static String words(JsonNode value) {
    if (value.isObject()) {
      return value
          .propertyStream()
          .map(pair -> pair.getKey() + "=" + words(pair.getValue()))
          .collect(Collectors.joining(" "));
    }
    return value.isArray()
        ? value.valueStream().map(ImportCommand::words).collect(Collectors.joining(", "))
        : value.asText("").replace("\t", "\\t");
  }

  /** Shows how much of the file has been sent. */
  private final class ProgressStream extends FilterInputStream {
    private final long size;
    private long sent;

    ProgressStream(InputStream file, long size) {
      super(file);
      this.size = size;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
      // A file that a logger still writes to must not outgrow the length that was announced.
      int count = sent == size ? -1 : in.read(bytes, from, (int) Math.min(length, size - sent));
      sent += Math.max(0, count);
      if (sent < size) {
        terminal.progress("Sending: " + 100 * sent / size + " % of " + (size >> 20) + " MiB");
      } else if (count > 0) {
        terminal.stage("Sent; the server is checking the file");
      }
      return count;
    }
  }
}
