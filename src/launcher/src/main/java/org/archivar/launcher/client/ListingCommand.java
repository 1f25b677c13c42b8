package org.archivar.launcher.client;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.io.Writer;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.archivar.launcher.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that follows a route's pages to the end, and prints each row as it arrives. */
abstract class ListingCommand extends ClientCommand {
  private static final int PAGE = 50_000;
  private static final Pattern SPECIAL = Pattern.compile("[\\\\\\p{Cc}]");

  final ParameterOptions filters = new ParameterOptions();

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Stop after so many rows. Default: all.")
  private long limit = Long.MAX_VALUE;

  private final Set<JsonNode> warnings = new LinkedHashSet<>();
  private List<String> columns = List.of();
  private long rows;

  abstract ApiRoute route() throws IOException, InterruptedException;

  /** The key of the rows in a page. */
  abstract String rowsKey();

  abstract List<String> columns(JsonNode firstRow);

  @Override
  final ClientExitCode run() throws IOException, InterruptedException {
    if (limit < 1) {
      throw new CommandFailure(ClientExitCode.WRONG_USE, "--limit must be at least 1");
    }
    ApiRoute route = filters.addTo(route());
    Writer out = terminal.output();
    try {
      String cursor = null;
      do {
        cursor =
            page(route.with("limit", Math.min(PAGE, limit - rows)).with("cursor", cursor), out);
        out.flush();
        if (!terminal.isInteractive()) {
          terminal.progress(rows + " " + rowsKey());
        }
      } while (cursor != null && rows < limit);
      if (terminal.wantsJson()) {
        out.write(
            (rows == 0 ? opening() : "")
                + "\n],\"warnings\":"
                + Terminal.JSON.writeValueAsString(warnings)
                + "}\n");
      } else if (rows == 0) {
        terminal.complain("no " + rowsKey() + " match");
      }
    } finally {
      out.flush();
    }
    return warn(
        warnings.stream()
            .map(warning -> text(warning, "kind") + ": " + text(warning, "detail"))
            .toList());
  }

  @Override
  final boolean hasBegunToAnswer() {
    return rows > 0;
  }

  private String opening() {
    return "{\"" + rowsKey() + "\":[";
  }

  /** Prints one page, and returns the cursor of the next page, or null at the end. */
  private @Nullable String page(ApiRoute route, Writer out)
      throws IOException, InterruptedException {
    ObjectNode rest = Terminal.JSON.createObjectNode();
    try (JsonParser json = Terminal.JSON.createParser(server.open(route))) {
      json.nextToken();
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        if (json.nextToken() == JsonToken.START_ARRAY && key.equals(rowsKey())) {
          while (json.nextToken() == JsonToken.START_OBJECT) {
            print(row(json), out);
          }
        } else {
          rest.set(key, Terminal.JSON.readTree(json));
        }
      }
    } catch (JsonProcessingException e) {
      throw server.garbled();
    }
    if (!rest.has("next")) {
      throw server.garbled();
    }
    rest.path("warnings").forEach(warnings::add);
    return rest.get("next").textValue();
  }

  /** Numbers keep the very digits that the server has written. */
  private static JsonNode row(JsonParser json) throws IOException {
    ObjectNode row = Terminal.JSON.createObjectNode();
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      JsonToken token = json.nextToken();
      if (token.isNumeric()) {
        row.putRawValue(key, new RawValue(json.getText()));
      } else if (token == JsonToken.VALUE_STRING) {
        row.put(key, json.getText());
      } else {
        row.set(key, Terminal.JSON.readTree(json));
      }
    }
    return row;
  }

  private void print(JsonNode row, Writer out) throws IOException {
    if (terminal.wantsJson()) {
      out.write((rows == 0 ? opening() : ",") + "\n" + Terminal.safeJson(row.toString()));
    } else {
      if (rows == 0) {
        columns = columns(row);
        out.write(String.join("\t", columns) + System.lineSeparator());
      }
      out.write(
          columns.stream()
              .map(key -> escape(cell(row.path(key))))
              .collect(Collectors.joining("\t", "", System.lineSeparator())));
    }
    rows++;
  }

  private static String cell(JsonNode value) {
    if (value instanceof POJONode node && node.getPojo() instanceof RawValue number) {
      return number.rawValue().toString();
    }
    if (value.isArray()) {
      return value.valueStream().map(JsonNode::asText).collect(Collectors.joining("|"));
    }
    if (value.isObject()) {
      return value
          .propertyStream()
          .map(pair -> pair.getKey() + "=" + pair.getValue().asText())
          .collect(Collectors.joining("|"));
    }
    return value.isNull() ? "" : value.asText();
  }

  /** Escapes a cell, so that a row stays one line, loses nothing, and cannot steer the terminal. */
  private static String escape(String cell) {
    return SPECIAL
        .matcher(cell)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    switch (found.group()) {
                      case "\\" -> "\\\\";
                      case "\t" -> "\\t";
                      case "\n" -> "\\n";
                      case "\r" -> "\\r";
                      default -> "\\x" + HexFormat.of().toHexDigits((byte) found.group().charAt(0));
                    }));
  }
}
