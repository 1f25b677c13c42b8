package org.archivar.launcher.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.schema.ConfigSchema;
import org.archivar.core.config.syntax.DocumentFormat;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.launcher.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows and applies the configuration document, and prints its schema. */
@Command(
    name = "config",
    description = "Shows the configuration, applies a document, or prints its schema.",
    footer = {
      "  archivar config show plant.yaml",
      "  archivar config --format xml",
      "  archivar config apply plant.yaml --dry-run",
      "  archivar config schema config-1.schema.json"
    })
public final class ConfigCommand extends ClientCommand {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "ACTION",
      description = "show (default), apply, or schema, which needs no server.")
  private String action = "show";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "The document to apply, or the file to write in place of standard output.")
  private @Nullable Path file;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "json, yaml or xml. Default: by the file's ending, or else yaml.")
  private @Nullable String format;

  @Option(names = "--dry-run", description = "With apply: only show what would change.")
  private boolean dryRun;

  @Override
  ClientExitCode run() throws IOException, InterruptedException {
    if (action.equals("apply") ? format != null : dryRun) {
      throw new CommandFailure(
          ClientExitCode.WRONG_USE, "--dry-run goes with apply, and --format with show and schema");
    }
    switch (action) {
      case "show" ->
          emit(() -> server.open(ApiRoute.of("config").with("format", format().label())));
      case "schema" ->
          emit(
              () ->
                  new ByteArrayInputStream(
                      (format() == DocumentFormat.XML ? ConfigSchema.XML : ConfigSchema.JSON)
                          .bytes()));
      case "apply" -> apply();
      default ->
          throw new CommandFailure(
              ClientExitCode.WRONG_USE, Refusal.quote(action) + " is not show, apply or schema");
    }
    return ClientExitCode.DONE;
  }

  private DocumentFormat format() {
    boolean printsJson = file == null && terminal.wantsJson();
    if (format != null && !format.matches(printsJson ? "json" : "json|yaml|xml")) {
      throw new CommandFailure(
          ClientExitCode.WRONG_USE,
          "--format is json, yaml or xml; and json, if --json is given without a file");
    }
    String name = String.valueOf(file).toLowerCase(Locale.ROOT);
    return format != null
        ? DocumentFormat.named(format)
        : printsJson || name.endsWith(".json")
            ? DocumentFormat.JSON
            : name.endsWith(".xml") || name.endsWith(".xsd")
                ? DocumentFormat.XML
                : DocumentFormat.YAML;
  }

  @FunctionalInterface
  private interface Source {
    InputStream open() throws IOException, InterruptedException;
  }

  private void emit(Source source) throws IOException, InterruptedException {
    if (file == null) {
      try (InputStream in = source.open()) {
        Writer out = terminal.output();
        String text = new String(in.readAllBytes(), UTF_8);
        out.write(format() == DocumentFormat.JSON ? Terminal.safeJson(text) : text);
        out.flush();
      }
      return;
    }
    try (DownloadFile whole = DownloadFile.in(DownloadFile.folderOf(file))) {
      long bytes = whole.fill(source.open(), terminal);
      whole.publish(file);
      terminal.result(
          Terminal.JSON
              .createObjectNode()
              .put("file", file.toAbsolutePath().toString())
              .put("bytes", bytes),
          List.of("Wrote " + file.toAbsolutePath()));
    }
  }

  /** The document is read here, where the environment has its secrets. */
  private void apply() throws IOException, InterruptedException {
    if (file == null || Files.isDirectory(file)) {
      throw new CommandFailure(ClientExitCode.WRONG_USE, "name the file to apply");
    }
    ObjectNode document = DocumentSyntax.readWithEnvironment(file);
    // A login that is refused in the middle of a long body would look like a broken connection.
    server.get(ApiRoute.of("session"));
    JsonNode answer =
        server.post(
            ApiRoute.of("config").with("dryRun", dryRun),
            Terminal.JSON.writeValueAsBytes(document));
    JsonNode changes = answer.path("changes");
    List<String> lines = new ArrayList<>();
    changes.forEach(
        change ->
            lines.add(
                text(change, "action") + " " + text(change, "kind") + " " + text(change, "name")));
    lines.add(
        changes.isEmpty() ? "No changes" : dryRun ? "Dry run; nothing was changed" : "Applied");
    terminal.result(answer, lines);
  }
}
