package org.archivar.core.config.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Locale;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;

/**
 * The formats that the document is written in. {@link DocumentSyntax} reads each back to the same
 * tree.
 */
public enum DocumentFormat {
  JSON,
  YAML,
  XML;

  public static DocumentFormat named(String label) {
    return Stream.of(values())
        .filter(format -> format.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalid(Refusal.quote(label) + " is not a format; use json, yaml or xml"));
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String mediaType() {
    return "application/" + label();
  }

  /** Writes the document in UTF-8, with the same line ends on every system. */
  public byte[] write(ObjectNode document) throws IOException {
    String text =
        switch (this) {
          case JSON -> json(document);
          case YAML -> YamlDocumentWriter.write(document);
          case XML -> XmlDocumentWriter.write(document);
        };
    return text.getBytes(UTF_8);
  }

  private static String json(ObjectNode document) throws IOException {
    DefaultIndenter lines = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("")
            .withObjectEmptySeparator("");
    return new ObjectMapper()
            .writer(
                new DefaultPrettyPrinter(separators)
                    .withObjectIndenter(lines)
                    .withArrayIndenter(lines))
            .writeValueAsString(document)
        + "\n";
  }
}
