package org.archivar.core.config.syntax;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.archivar.core.base.text.Escapes;
import org.archivar.core.keys.KeyType;

/**
 * Writes the document as XML. The JDK's writer is not used, since it does not escape line breaks in
 * attributes, which are then lost.
 */
final class XmlDocumentWriter {
  private static final XmlLayout LAYOUT = XmlLayout.STANDARD;
  private static final Pattern IN_ATTRIBUTE = Pattern.compile("[&<>\"\\p{Cc}]");
  private static final Pattern IN_TEXT = Pattern.compile("[&<>\\p{Cc}&&[^\\n\\t]]");

  private final StringBuilder out =
      new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");

  private XmlDocumentWriter() {}

  static String write(ObjectNode document) {
    XmlDocumentWriter writer = new XmlDocumentWriter();
    writer.element("", XmlLayout.ROOT, attribute("xmlns", XmlLayout.NAMESPACE), document);
    return writer.out.toString();
  }

  private void element(String indent, String name, String attributes, JsonNode node) {
    out.append(indent).append('<').append(name).append(attributes);
    if (node.isValueNode()) {
      out.append('>')
          .append(escape(node.asText(), IN_TEXT))
          .append("</")
          .append(name)
          .append(">\n");
      return;
    }
    KeyType.Table entry = LAYOUT.tables().get(name);
    List<Map.Entry<String, JsonNode>> children = new ArrayList<>();
    if (node.isArray()) {
      node.forEach(
          item -> children.add(Map.entry(requireNonNull(LAYOUT.lists().get(name), name), item)));
    }
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      if (entry != null
          || field.getValue().isContainerNode()
          || LAYOUT.textElements().contains(field.getKey())) {
        children.add(field);
      } else {
        out.append(attribute(field.getKey(), field.getValue().asText()));
      }
    }
    if (children.isEmpty()) {
      out.append("/>\n");
      return;
    }
    out.append(">\n");
    for (Map.Entry<String, JsonNode> child : children) {
      if (entry == null) {
        element(indent + "  ", child.getKey(), "", child.getValue());
      } else {
        element(
            indent + "  ",
            entry.element(),
            attribute(entry.attribute(), child.getKey()),
            child.getValue());
      }
    }
    out.append(indent).append("</").append(name).append(">\n");
  }

  private static String attribute(String name, String value) {
    return " " + name + "=\"" + escape(value, IN_ATTRIBUTE) + "\"";
  }

  private static String escape(String text, Pattern special) {
    return special
        .matcher(Escapes.forXml(text))
        .replaceAll(
            found ->
                switch (found.group()) {
                  case "&" -> "&amp;";
                  case "<" -> "&lt;";
                  case ">" -> "&gt;";
                  case "\"" -> "&quot;";
                  default -> "&#" + (int) found.group().charAt(0) + ";";
                });
  }
}
