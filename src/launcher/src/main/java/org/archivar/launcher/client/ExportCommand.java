package org.archivar.launcher.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.export.ExportKeys;
import org.archivar.core.keys.Key;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.Filter;
import org.archivar.launcher.terminal.ProcessContext;
import org.archivar.launcher.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** Exports through a job, since only a job reports its progress and all its warnings. */
@Command(
    name = "export",
    description = "Writes samples or figures to a file, whole or not at all.",
    footer = {
      "  archivar export R1 yesterday.xlsx --period P1D --completed",
      "  archivar export L1 --last-lots 1 --layout wide --decimal-comma",
      "  archivar export R1 hourly.parquet --last P7D --function avg --interval PT1H"
    })
public final class ExportCommand extends ClientCommand {
  @Parameters(index = "0", paramLabel = "ARCHIVE", description = "The archive's id.")
  private String archive;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "The file to write or replace; its ending chooses the format. In a folder, by default"
              + " this one, the server names the file.")
  private Path place = Path.of("");

  private final ParameterOptions options = new ParameterOptions();

  private final ProcessContext context;

  ExportCommand(ProcessContext context) {
    this.context = context;
  }

  @Override
  public void complete(CommandSpec spec) {
    super.complete(spec);
    ExportFormat.optionKeys().forEach(option -> options.add(spec, option.label(), false));
    options.addFilters(spec, EnumSet.allOf(Filter.Scope.class));
  }

  @Override
  ClientExitCode run() throws IOException, InterruptedException {
    boolean named = !Files.isDirectory(place.toAbsolutePath());
    ApiRoute route = options.addTo(ApiRoute.ofArchive(archive, "/export"));
    if (named) {
      route = forNamedFile(route);
    }
    try (DownloadFile file =
        DownloadFile.in(named ? DownloadFile.folderOf(place) : place.toAbsolutePath())) {
      RemoteJob job = RemoteJob.of(server, server.post(route));
      context.atExit().accept(() -> remove(job));
      JsonNode done = job.await("Exporting", terminal);
      Path target = (named ? place : unusedName(text(done, "file"))).toAbsolutePath();
      long bytes = file.fill(server.open(job.route("/file")), terminal);
      file.publish(target);
      List<String> warnings = Stream.ofNullable(done.path("message").textValue()).toList();
      long samples = done.path("samples").asLong();
      terminal.result(
          Terminal.JSON
              .createObjectNode()
              .put("file", target.toString())
              .put("samples", samples)
              .put("bytes", bytes)
              .set("warnings", Terminal.JSON.valueToTree(warnings)),
          List.of("Exported " + samples + " samples, " + bytes + " bytes, to " + target));
      return warn(warnings);
    }
  }

  private ApiRoute forNamedFile(ApiRoute route) {
    if (ExportKeys.NAMING.stream().map(Key::name).anyMatch(options::has)) {
      throw new CommandFailure(
          ClientExitCode.WRONG_USE,
          "--file-name, --name-from and --postfix name the file; give a folder with them, or"
              + " nothing");
    }
    if (options.has(ExportOption.FORMAT.label())) {
      return route;
    }
    String name = place.toString().toLowerCase(Locale.ROOT);
    // A .txt is as likely to be meant as CSV as in zenon's layout.
    return route.with(
        ExportOption.FORMAT.label(),
        ExportFormat.all().stream()
            .filter(format -> name.endsWith("." + format.label()))
            .findFirst()
            .map(ExportFormat::label)
            .orElseThrow(
                () ->
                    new CommandFailure(
                        ClientExitCode.WRONG_USE,
                        place + " is no folder, and its ending names no format; give --format")));
  }

  /**
   * Checks the name that the server chose, and numbers it if it is taken. It must replace no file,
   * and lead out of no folder.
   */
  private Path unusedName(String name) {
    if (!name.matches("[^\\\\/:\\p{Cc}]+\\.\\w+")) {
      throw server.garbled();
    }
    Path file = place.resolve(name);
    for (int number = 2; Files.exists(file); number++) {
      int dot = name.lastIndexOf('.');
      file = place.resolve(name.substring(0, dot) + "_" + number + name.substring(dot));
    }
    return file;
  }

  /** Deletes the job and its file on the server, however the command has ended. */
  private void remove(RemoteJob job) {
    FutureTask<Object> removal =
        new FutureTask<>(
            () -> {
              job.remove();
              return job;
            });
    new Thread(removal).start();
    try {
      // Ctrl+C must also end a command whose server hangs.
      removal.get(20, TimeUnit.SECONDS);
    } catch (ExecutionException | InterruptedException | TimeoutException e) {
      terminal.complain("job " + job.id() + " could not be deleted on the server");
    }
  }
}
