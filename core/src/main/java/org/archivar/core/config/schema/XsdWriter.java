package org.archivar.core.config.schema;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.archivar.core.config.syntax.XmlLayout;
import org.archivar.core.keys.KeyType;

/** Derives the XSD from the JSON Schema, so that both say the same. */
final class XsdWriter {
  private final JsonNode schema;
  private final XmlLayout layout;
  private final StringBuilder out = new StringBuilder();
  private String indent = "";

  XsdWriter(JsonNode schema, XmlLayout layout) {
    this.layout = layout;
    this.schema = schema;
  }

  String text() {
    line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    line("<!-- Generated from the declarations of the keys. Do not edit. -->");
    in(
        "schema",
        " xmlns:xs=\"http://www.w3.org/2001/XMLSchema\" xmlns=\"%1$s\" targetNamespace=\"%1$s\" elementFormDefault=\"qualified\""
            .formatted(XmlLayout.NAMESPACE),
        () -> {
          in(
              "element",
              named(XmlLayout.ROOT),
              () -> {
                describe(schema);
                object("", schema);
              });
          schema
              .get("definitions")
              .propertyStream()
              .filter(each -> each.getValue().has("properties"))
              .forEach(each -> object(named(each.getKey()), each.getValue()));
        });
    return out.toString();
  }

  private JsonNode resolve(JsonNode node) {
    return node.has("$ref") ? schema.at(node.get("$ref").asText().substring(1)) : node;
  }

  private void object(String name, JsonNode type) {
    // Where a bare name may stand in place of the object, that name is the element's text.
    boolean mixed = type.get("type").isArray();
    Predicate<String> required =
        key ->
            !mixed
                && type.path("required").valueStream().anyMatch(each -> each.asText().equals(key));
    Map<String, JsonNode> elements = new LinkedHashMap<>();
    Map<String, JsonNode> attributes = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> key : type.get("properties").properties()) {
      JsonNode value = resolve(key.getValue());
      boolean onlyElement =
          value.path("type").asText().matches("array|object")
              || layout.textElements().contains(key.getKey());
      if (onlyElement || value.has("items")) {
        elements.put(key.getKey(), key.getValue());
      }
      if (!onlyElement && !key.getKey().equals("$schema")) {
        attributes.put(key.getKey(), value);
      }
    }
    in(
        "complexType",
        name + (mixed ? " mixed=\"true\"" : ""),
        () -> {
          if (!elements.isEmpty()) {
            in(
                "all",
                "",
                () ->
                    elements.forEach(
                        (key, value) ->
                            element(key, required.test(key) ? "" : " minOccurs=\"0\"", value)));
          }
          attributes.forEach(
              (key, value) ->
                  simple(
                      "attribute",
                      named(key) + (required.test(key) ? " use=\"required\"" : ""),
                      value));
        });
  }

  private void element(String name, String occurs, JsonNode given) {
    JsonNode type = resolve(given);
    String many = " minOccurs=\"0\" maxOccurs=\"unbounded\"";
    if (type.has("properties")) {
      in(
          "element",
          named(name)
              + occurs
              + " type=\""
              + given.get("$ref").asText().replace("#/definitions/", "")
              + "\"",
          () -> describe(type));
    } else if (type.has("items")) {
      sequence(
          named(name) + occurs,
          type,
          () -> element(requireNonNull(layout.lists().get(name)), many, type.get("items")));
    } else if (type.has("additionalProperties")) {
      KeyType.Table entry = requireNonNull(layout.tables().get(name));
      sequence(
          named(name) + occurs,
          type,
          () ->
              in(
                  "element",
                  named(entry.element()) + many,
                  () ->
                      line(
                          "<xs:complexType mixed=\"true\"><xs:attribute"
                              + named(entry.attribute())
                              + " type=\"xs:string\" use=\"required\"/></xs:complexType>")));
    } else {
      simple("element", named(name) + occurs, type);
    }
  }

  private void sequence(String attributes, JsonNode type, Runnable item) {
    in(
        "element",
        attributes,
        () -> {
          describe(type);
          in("complexType", "", () -> in("sequence", "", item));
        });
  }

  private void simple(String kind, String attributes, JsonNode type) {
    StringBuilder facets = new StringBuilder();
    type.path("enum").forEach(choice -> facets.append(facet("enumeration", choice.asText())));
    String base =
        switch (type.at("/type/0").asText()) {
          case "boolean" -> "boolean";
          case "integer" -> "int";
          default -> "string";
        };
    if (base.equals("int")) {
      facets
          .append(facet("minInclusive", type.get("minimum").asText()))
          .append(facet("maxInclusive", type.get("maximum").asText()));
    } else if (base.equals("string") && type.has("pattern")) {
      facets.append(facet("pattern", type.get("pattern").asText().replaceAll("^\\^|\\$$", "")));
    }
    in(
        kind,
        attributes + (facets.isEmpty() ? " type=\"xs:" + base + "\"" : ""),
        () -> {
          describe(type);
          if (!facets.isEmpty()) {
            line(
                "<xs:simpleType><xs:restriction base=\"xs:"
                    + base
                    + "\">"
                    + facets
                    + "</xs:restriction></xs:simpleType>");
          }
        });
  }

  private void describe(JsonNode type) {
    if (type.has("description")) {
      line(
          "<xs:annotation><xs:documentation>"
              + type.get("description").asText().replace("&", "&amp;").replace("<", "&lt;")
              + "</xs:documentation></xs:annotation>");
    }
  }

  private static String facet(String name, String value) {
    return "<xs:" + name + " value=\"" + value + "\"/>";
  }

  private static String named(String name) {
    return " name=\"" + name + "\"";
  }

  private void in(String element, String attributes, Runnable content) {
    line("<xs:" + element + attributes + ">");
    indent += "  ";
    content.run();
    indent = indent.substring(2);
    line("</xs:" + element + ">");
  }

  private void line(String text) {
    out.append(indent).append(text).append('\n');
  }
}
