package org.archivar.core.config.syntax;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.TextFiles;
import org.archivar.core.config.Secrets;
import org.yaml.snakeyaml.LoaderOptions;

/**
 * Reads a document in JSON, YAML or XML, whichever it is, into a tree. Every value stays the text
 * that was typed, so the id {@code 01} and the name {@code NO} are not taken for a number or a
 * boolean.
 */
public final class DocumentSyntax {
  public static final int MAX_BYTES = 64 << 20;

  static final int MAX_DEPTH = 32;

  private DocumentSyntax() {}

  public static ObjectNode read(byte[] bytes) {
    if (bytes.length > MAX_BYTES) {
      throw new Refusal(Refusal.Reason.TOO_LARGE, "a document may have at most 64 MiB");
    }
    String text = TextFiles.decode(bytes, XmlDocumentReader.charsetOf(bytes));
    if (text.stripLeading().startsWith("<")) {
      return XmlDocumentReader.read(text);
    }
    boolean json = Pattern.compile("\\s*\\{\\s*[\"}]").matcher(text).lookingAt();
    try (JsonParser parser =
        json ? new JsonFactory().createParser(text) : yaml().createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new JsonParseException(
            parser, "expected keys such as connections, variables and archives");
      }
      ObjectNode document = (ObjectNode) value(parser, 0);
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "there is more after the end of the document");
      }
      return document;
    } catch (JsonProcessingException e) {
      throw malformed(json ? "JSON" : "YAML", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a document on this machine, with the secrets that it takes from the environment. */
  public static ObjectNode readWithEnvironment(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Secrets.resolve(read(in.readNBytes(MAX_BYTES + 1)), System.getenv());
    }
  }

  private static YAMLFactory yaml() {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(MAX_BYTES);
    return YAMLFactory.builder().loaderOptions(options).build();
  }

  private static JsonNode value(JsonParser parser, int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new JsonParseException(parser, "nested deeper than " + MAX_DEPTH + " levels");
    }
    if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
      throw new JsonParseException(
          parser, "aliases (*name) are not supported; write the value out");
    }
    if (parser instanceof YAMLParser yaml
        && yaml.getTypeId() != null
        && !yaml.getTypeId().matches("tag:yaml.org,2002:(str|int|float|bool|null|seq|map)")) {
      // Passing over !env or !secret would store the name in place of the value.
      throw new JsonParseException(
          parser,
          "tags (!name) are not supported; put the value in quotes, or write a secret as ${NAME}");
    }
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      ArrayNode list = nodes.arrayNode();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        list.add(value(parser, depth + 1));
      }
      return list;
    }
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      return parser.currentToken() == JsonToken.VALUE_NULL
          ? nodes.nullNode()
          : nodes.textNode(parser.getText());
    }
    ObjectNode object = nodes.objectNode();
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      if (object.has(key)) {
        throw new JsonParseException(parser, "the key " + Refusal.quote(key) + " stands twice");
      }
      parser.nextToken();
      object.set(key, value(parser, depth + 1));
    }
    object.properties().removeIf(field -> field.getValue().isNull());
    return object;
  }

  private static Refusal malformed(String syntax, JsonProcessingException e) {
    // YAML's messages quote the document in indented lines, which may hold a secret.
    String cause =
        e.getOriginalMessage()
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith(" "))
            .collect(Collectors.joining(", "));
    int line =
        e.getCause() instanceof org.yaml.snakeyaml.error.MarkedYAMLException marked
                && marked.getProblemMark() != null
            ? marked.getProblemMark().getLine() + 1
            : e.getLocation() == null ? 1 : e.getLocation().getLineNr();
    return new Refusal(
        Refusal.Reason.MALFORMED,
        "the document is not valid "
            + syntax
            + " at line "
            + line
            + ": "
            + cause.replaceAll("\\s*\\(?[^(]*\\[Source.*", ""));
  }
}
