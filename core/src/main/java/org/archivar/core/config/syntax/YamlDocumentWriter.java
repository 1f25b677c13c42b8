package org.archivar.core.config.syntax;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.StringWriter;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Writes the document as YAML, as a person would: what is short and simple stands on one line. */
final class YamlDocumentWriter {
  private static final int ITEMS_IN_A_LINE = 8;

  /** The characters that survive only as escapes. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\u2028\\u2029\\uFEFF\\uFFFE\\uFFFF&&[^\\n]]");

  private YamlDocumentWriter() {}

  static String write(ObjectNode document) {
    DumperOptions options = new DumperOptions();
    options.setSplitLines(false);
    options.setWidth(Integer.MAX_VALUE);
    options.setIndicatorIndent(2);
    options.setIndentWithIndicator(true);
    StringWriter text = new StringWriter();
    new Yaml(options).serialize(mapping(document, FlowStyle.BLOCK), text);
    return text.toString();
  }

  private static Node node(JsonNode node) {
    if (node.isValueNode()) {
      return scalar(
          node.isBoolean() ? Tag.BOOL : node.isIntegralNumber() ? Tag.INT : Tag.STR, node.asText());
    }
    FlowStyle style =
        node.size() <= ITEMS_IN_A_LINE
                && node.valueStream()
                    .allMatch(each -> each.isValueNode() && !each.asText().contains("\n"))
            ? FlowStyle.FLOW
            : FlowStyle.BLOCK;
    return node.isArray()
        ? new SequenceNode(
            Tag.SEQ, node.valueStream().map(YamlDocumentWriter::node).toList(), style)
        : mapping(node, style);
  }

  private static Node mapping(JsonNode object, FlowStyle style) {
    return new MappingNode(
        Tag.MAP,
        object
            .propertyStream()
            .map(field -> new NodeTuple(scalar(Tag.STR, field.getKey()), node(field.getValue())))
            .toList(),
        style);
  }

  /** The library quotes a text that any parser could take for a number, a boolean or null. */
  private static Node scalar(Tag tag, String text) {
    boolean lines = text.contains("\n");
    ScalarStyle style =
        UNPRINTABLE.matcher(text).find() || (lines && !text.equals(text.stripLeading()))
            ? ScalarStyle.DOUBLE_QUOTED
            : lines ? ScalarStyle.LITERAL : ScalarStyle.PLAIN;
    return new ScalarNode(tag, text, null, null, style);
  }
}
