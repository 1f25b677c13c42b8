package org.archivar.launcher.offline;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.archivar.core.store.disk.DiskFile;
import org.archivar.core.store.disk.LocalDisk;
import org.archivar.core.store.file.Description;
import org.archivar.core.store.file.FileCheck;
import org.archivar.core.store.file.FileHeader;
import org.archivar.core.store.file.Summary;
import org.archivar.launcher.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Shows what one archive file holds. */
@Command(
    name = "inspect",
    description = "Shows what an archive file holds, and checks it. Needs no server.")
public final class InspectCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "An .arc file.")
  private Path path;

  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    if (Files.isDirectory(path)) {
      throw Refusal.invalid(path + " is a folder; name a file in it, or use verify");
    }
    FileCheck check;
    try (DiskFile file = new LocalDisk().open(path)) {
      check = FileCheck.of(file);
    }
    if (check.contents() == null) {
      throw Refusal.invalid(path + " cannot be read: " + String.join("; ", check.faults()));
    }
    Description about = check.contents().description();
    long samples = check.summaries().values().stream().mapToLong(Summary::count).sum();
    ObjectNode data =
        Terminal.JSON
            .createObjectNode()
            .put("version", FileHeader.VERSION)
            .put("project", about.project())
            .put("archive", about.archiveId())
            .put("name", about.archiveName())
            .put("zone", about.zone())
            .put("start", Times.format(about.span().start()))
            .put("end", Times.format(about.span().end()))
            .put("samples", samples)
            .put("bytes", Files.size(path));
    List<String> lines =
        new ArrayList<>(
            List.of(
                "Archive  "
                    + about.archiveId()
                    + " "
                    + about.archiveName()
                    + ", project "
                    + about.project()
                    + ", zone "
                    + about.zone(),
                "Cycle    " + about.span(),
                String.format(
                    Locale.ROOT,
                    "Samples  %d in %d bytes, format version %d",
                    samples,
                    Files.size(path),
                    FileHeader.VERSION)));
    ArrayNode lots = data.putArray("lots");
    for (Lot lot : about.lots().stream().filter(Lot::isOfPlant).toList()) {
      String end = lot.isRunning() ? null : Times.format(lot.span().end());
      lots.addObject()
          .put("id", lot.id())
          .put("name", lot.name())
          .put("start", Times.format(lot.span().start()))
          .put("end", end)
          .putPOJO("attributes", lot.attributes());
      lines.add(
          "Lot      "
              + lot.name()
              + " "
              + lot.attributes()
              + " from "
              + Times.format(lot.span().start())
              + (end == null ? ", still running" : " to " + end));
    }
    ArrayNode variables = data.putArray("variables");
    check
        .summaries()
        .forEach((series, summary) -> lines.add(describe(series, summary, variables.addObject())));
    data.putPOJO("faults", check.faults());
    check.faults().forEach(fault -> lines.add("DAMAGED  " + fault));
    terminal.result(data, lines);
    return check.faults().isEmpty() ? 0 : 1;
  }

  private static String describe(Series series, Summary summary, ObjectNode data) {
    data.put("name", series.label())
        .put("type", series.type().name())
        .put("unit", series.unit())
        .put("samples", summary.count());
    String line =
        "Variable " + series.label() + ", " + series.type() + ", " + summary.count() + " samples";
    if (summary.numbers() == 0) {
      return line;
    }
    String min = ValueText.format(series.type(), Value.of(summary.min()));
    String max = ValueText.format(series.type(), Value.of(summary.max()));
    data.put("min", min).put("max", max).put("mean", summary.mean());
    return (line + ", " + min + " to " + max + " " + series.unit()).strip();
  }
}
