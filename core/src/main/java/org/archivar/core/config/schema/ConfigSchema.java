package org.archivar.core.config.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import org.archivar.core.config.DocumentKeys;
import org.archivar.core.config.common.DriverDeclaration;
import org.archivar.core.config.syntax.XmlLayout;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.recording.mode.RecordingModes;

/** The published schemas of the document. */
public enum ConfigSchema {
  /** The schema for JSON and YAML. */
  JSON("config-1.schema.json"),
  XML("config-1.xsd");

  /** Objects that are nested deeper, which are the keys, stand on one line each. */
  private static final int OPEN_LEVELS = 4;

  private final String file;

  ConfigSchema(String file) {
    this.file = file;
  }

  public String file() {
    return file;
  }

  /**
   * The schema with the drivers that come with Archivar. It is a generated file, which the console
   * and the manual use too, and which a test holds to the declarations.
   */
  public byte[] bytes() {
    try (InputStream in =
        ConfigSchema.class.getResourceAsStream("/org/archivar/core/config/" + file)) {
      return requireNonNull(in).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The schema with these drivers, made from the declarations. */
  public byte[] bytes(List<DriverDeclaration> drivers) {
    KeyGroup root = DocumentKeys.of(drivers, RecordingModes.STANDARD).root();
    ObjectNode schema = JsonSchemaWriter.write(root);
    String text =
        switch (this) {
          case JSON -> layOut(schema, "", OPEN_LEVELS) + "\n";
          case XML -> new XsdWriter(schema, XmlLayout.of(root)).text();
        };
    return text.getBytes(UTF_8);
  }

  private static String layOut(JsonNode node, String indent, int levels) {
    if (levels == 0 || !node.isObject() || node.has("x-german")) {
      return node.toString();
    }
    String inner = indent + "  ";
    return node.propertyStream()
        .map(
            field ->
                inner
                    + "\""
                    + field.getKey()
                    + "\": "
                    + layOut(field.getValue(), inner, levels - 1))
        .collect(Collectors.joining(",\n", "{\n", "\n" + indent + "}"));
  }
}
