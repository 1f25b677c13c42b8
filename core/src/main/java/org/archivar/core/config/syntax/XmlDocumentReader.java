package org.archivar.core.config.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.Escapes;
import org.archivar.core.base.text.SafeXml;
import org.archivar.core.base.text.TextFiles;
import org.archivar.core.config.Faults;
import org.archivar.core.keys.KeyType;

/** Reads a document in XML into the tree that JSON and YAML give. */
final class XmlDocumentReader {
  private static final Pattern DECLARED =
      Pattern.compile("<\\?xml[^>]*\\sencoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");
  private static final XmlLayout LAYOUT = XmlLayout.STANDARD;
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  @FunctionalInterface
  private interface Child {
    void read(String name) throws XMLStreamException;
  }

  private final XMLStreamReader xml;
  private final Faults faults = new Faults();
  private int depth;

  private XmlDocumentReader(XMLStreamReader xml) {
    this.xml = xml;
  }

  /** The code page that the file declares, or else the Unicode that its first bytes show. */
  static Charset charsetOf(byte[] bytes) {
    Matcher declared =
        DECLARED.matcher(
            new String(bytes, 0, Math.min(200, bytes.length), StandardCharsets.ISO_8859_1));
    if (!declared.lookingAt() || declared.group(1).matches("(?i)utf.*")) {
      return TextFiles.charsetOf(bytes);
    }
    String asUtf8 = new String(bytes, UTF_8);
    // An editor that saves as UTF-8 leaves the declaration as it was.
    if (!Charset.isSupported(declared.group(1))
        || (asUtf8.length() < bytes.length && asUtf8.indexOf('\uFFFD') < 0)) {
      throw new Refusal(
          Refusal.Reason.MALFORMED,
          "the document declares the encoding "
              + declared.group(1)
              + ", which is unknown or not the one it is in; declare UTF-8 and save it so");
    }
    return Charset.forName(declared.group(1));
  }

  static ObjectNode read(String text) {
    try {
      return new XmlDocumentReader(
              SafeXml.inputFactory().createXMLStreamReader(new StringReader(text)))
          .document();
    } catch (XMLStreamException e) {
      throw new Refusal(
          Refusal.Reason.MALFORMED,
          "the document is not valid XML at line "
              + (e.getLocation() == null ? 1 : e.getLocation().getLineNumber())
              + ": "
              + String.valueOf(e.getMessage())
                  .replaceFirst("(?s)^.*?Message: ", "")
                  .replaceAll("\\p{Cc}", " "));
    }
  }

  private ObjectNode document() throws XMLStreamException {
    while (xml.next() != XMLStreamConstants.START_ELEMENT) {
      if (xml.getEventType() == XMLStreamConstants.DTD) {
        throw malformed("a DOCTYPE is not allowed; remove it");
      }
    }
    if (!nameOf(xml.getName()).equals(XmlLayout.ROOT)) {
      throw malformed("expected <" + XmlLayout.ROOT + " xmlns=\"" + XmlLayout.NAMESPACE + "\">");
    }
    ObjectNode document = NODES.objectNode();
    refuseText("", fields("", document));
    while (xml.hasNext()) {
      xml.next();
    }
    faults.throwIfAny();
    return document;
  }

  /** Puts the attributes and the children into the object, and returns the text between them. */
  private String fields(String path, ObjectNode object) throws XMLStreamException {
    String prefix = path.isEmpty() ? "" : path + ".";
    attributes().forEach(object::put);
    LAYOUT.textElements().stream()
        .filter(object::has)
        .forEach(
            key ->
                fault(
                    prefix + key,
                    "write it as an element, since an attribute loses its line breaks"));
    return content(
        key -> {
          if (object.replace(key, value(key, prefix + key)) != null) {
            fault(prefix + key, "stands twice");
          }
        });
  }

  private JsonNode value(String key, String path) throws XMLStreamException {
    String item = LAYOUT.lists().get(key);
    KeyType.Table entry = LAYOUT.tables().get(key);
    if (item != null) {
      return list(path, item);
    }
    if (entry != null) {
      return table(path, entry);
    }
    if (LAYOUT.groups().contains(key)) {
      ObjectNode group = NODES.objectNode();
      refuseText(path, fields(path, group));
      return group;
    }
    return single();
  }

  /**
   * Reads a single value. An element with more than a text becomes an object, which the readers
   * then refuse by its path.
   */
  private JsonNode single() throws XMLStreamException {
    ObjectNode more = NODES.objectNode();
    attributes().forEach(more::put);
    String text = content(name -> more.set(name, single()));
    return more.isEmpty() ? NODES.textNode(text) : more;
  }

  private JsonNode list(String path, String item) throws XMLStreamException {
    refuseAttributes(path, item);
    ArrayNode list = NODES.arrayNode();
    String text =
        content(
            name -> {
              String place = path + "[" + list.size() + "]";
              if (!name.equals(item)) {
                fault(place, "expected <" + item + ">, not " + Refusal.quote(name));
              }
              ObjectNode object = NODES.objectNode();
              String own = fields(place, object);
              if (object.isEmpty()) {
                list.add(own);
              } else {
                refuseText(place, own);
                list.add(object);
              }
            });
    if (list.isEmpty() && !text.isBlank()) {
      return NODES.textNode(text);
    }
    refuseText(path, text);
    return list;
  }

  private JsonNode table(String path, KeyType.Table entry) throws XMLStreamException {
    refuseAttributes(path, entry.element());
    ObjectNode table = NODES.objectNode();
    refuseText(
        path,
        content(
            name -> {
              Map<String, String> attributes = attributes();
              String key = attributes.get(entry.attribute());
              ObjectNode children = NODES.objectNode();
              String text = content(child -> children.set(child, single()));
              if (!name.equals(entry.element())
                  || key == null
                  || attributes.size() > 1
                  || !children.isEmpty()) {
                fault(
                    path,
                    "expected entries such as <%1$s %2$s=\"...\">text</%1$s>"
                        .formatted(entry.element(), entry.attribute()));
              } else if (table.replace(key, NODES.textNode(text)) != null) {
                fault(path, Refusal.quote(key) + " stands twice");
              }
            }));
    return table;
  }

  /** Reads to the end of the element, and returns its text. */
  private String content(Child child) throws XMLStreamException {
    if (++depth > DocumentSyntax.MAX_DEPTH) {
      throw malformed("nested deeper than " + DocumentSyntax.MAX_DEPTH + " levels");
    }
    StringBuilder text = new StringBuilder();
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        child.read(nameOf(xml.getName()));
      } else if (xml.isCharacters() || xml.getEventType() == XMLStreamConstants.CDATA) {
        text.append(xml.getText());
      }
    }
    depth--;
    return Escapes.fromXml(text.toString());
  }

  private Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      QName name = xml.getAttributeName(i);
      boolean forEditors =
          name.getNamespaceURI().equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI)
              && name.getLocalPart().endsWith("Location");
      if (!forEditors) {
        attributes.put(name.toString(), Escapes.fromXml(xml.getAttributeValue(i)));
      }
    }
    return attributes;
  }

  /** A name in another namespace keeps its namespace, and so matches no key. */
  private static String nameOf(QName name) {
    return name.getNamespaceURI().equals(XmlLayout.NAMESPACE)
        ? name.getLocalPart()
        : name.toString();
  }

  private void refuseAttributes(String path, String item) {
    if (!attributes().isEmpty()) {
      fault(path, "takes no attributes, only <" + item + "> elements");
    }
  }

  private void refuseText(String path, String text) {
    if (!text.isBlank()) {
      fault(
          path.isEmpty() ? XmlLayout.ROOT : path,
          "has text where only attributes and elements belong");
    }
  }

  private void fault(String path, String detail) {
    faults.add(
        path.replaceAll("\\p{Cc}", "?"),
        detail + " (line " + xml.getLocation().getLineNumber() + ")");
  }

  private XMLStreamException malformed(String cause) {
    return new XMLStreamException(cause, xml.getLocation());
  }
}
