package org.archivar.core.symbols;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.CodePages;
import org.archivar.core.base.text.TextFiles;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of an uploaded XML file. It knows its line, so that a fault can name it. */
public final class XmlElement {
  private static final int MAX_DEPTH = 100;
  private static final int MAX_ELEMENTS = 500_000;
  private static final Pattern DECLARED_ENCODING =
      Pattern.compile("<\\?xml[^>]*?encoding\\s*=\\s*[\"']([^\"']*)");

  private final String name;
  private final int line;
  private final Map<String, String> attributes = new LinkedHashMap<>();
  private final List<XmlElement> children = new ArrayList<>();
  private final StringBuilder text = new StringBuilder(0);

  private XmlElement(String name, int line) {
    this.name = name;
    this.line = line;
  }

  /** Whether the file begins with a tag, in whatever encoding. */
  public static boolean isXml(byte[] file) {
    return start(file).replaceAll("[\\s\\x00\\xEF\\xBB\\xBF\\xFE\\xFF]", "").startsWith("<");
  }

  /**
   * Returns the root element. A DOCTYPE is refused, and with it all entities. This uses SAX, since
   * the JDK's StAX parser tells a repeated attribute or an unbound prefix only by a code.
   */
  public static XmlElement parse(byte[] file) {
    Builder builder = new Builder();
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      SAXParser parser = factory.newSAXParser();
      // Newer Javas count every &amp; against these limits. Without a DOCTYPE no other entity
      // exists.
      parser.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
      parser.setProperty("jdk.xml.totalEntitySizeLimit", "0");
      parser.parse(new InputSource(new StringReader(decode(file))), builder);
    } catch (SAXException | IOException e) {
      String cause = String.valueOf(e.getMessage());
      throw new Refusal(
          Refusal.Reason.MALFORMED,
          "the file is not valid XML at line "
              + Math.max(1, e instanceof SAXParseException at ? at.getLineNumber() : builder.line())
              + ": "
              + (cause.contains("disallow-doctype-decl")
                  ? "a DOCTYPE is not accepted; remove it"
                  : cause));
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    return builder.open.getFirst().children.get(0);
  }

  /**
   * A byte-order mark outranks the declaration, which editors leave as it was when they convert.
   */
  private static String decode(byte[] file) {
    Matcher declared = DECLARED_ENCODING.matcher(start(file));
    return declared.lookingAt() && !declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")
        ? CodePages.decode(file, CodePages.named(declared.group(1)))
        : TextFiles.decode(file);
  }

  private static String start(byte[] file) {
    return new String(file, 0, Math.min(file.length, 256), StandardCharsets.ISO_8859_1);
  }

  public String name() {
    return name;
  }

  public int line() {
    return line;
  }

  public String text() {
    return text.toString().strip();
  }

  public Map<String, String> attributes() {
    return Collections.unmodifiableMap(attributes);
  }

  public List<XmlElement> children() {
    return Collections.unmodifiableList(children);
  }

  List<XmlElement> children(String named) {
    return children.stream().filter(child -> child.name.equals(named)).toList();
  }

  XmlElement child(String named) {
    return children(named).stream().findFirst().orElseThrow(() -> fault("has no <" + named + ">"));
  }

  /** The attribute's value; empty if the element does not have it. */
  String optional(String attribute) {
    return attributes.getOrDefault(attribute, "");
  }

  String required(String attribute) {
    if (optional(attribute).isBlank()) {
      throw fault("has no attribute " + attribute);
    }
    return optional(attribute);
  }

  long integer(String attribute) {
    String number = required(attribute).strip();
    if (!number.matches("[+-]?\\d{1,18}")) {
      throw fault(
          "has the " + attribute + " " + Refusal.quote(number) + ", which is not a whole number");
    }
    return Long.parseLong(number);
  }

  public Refusal fault(String detail) {
    return Refusal.invalid("line " + line + ": <" + name + "> " + detail);
  }

  private static final class Builder extends DefaultHandler {
    private final Deque<XmlElement> open = new ArrayDeque<>(List.of(new XmlElement("", 0)));
    private @Nullable Locator locator;
    private int elements;

    int line() {
      return locator == null ? 1 : locator.getLineNumber();
    }

    @Override
    public void setDocumentLocator(Locator locator) {
      this.locator = locator;
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes) {
      XmlElement element = new XmlElement(name, line());
      if (open.size() > MAX_DEPTH) {
        throw element.fault("is nested deeper than " + MAX_DEPTH + " levels");
      }
      if (++elements > MAX_ELEMENTS) {
        throw new Refusal(
            Refusal.Reason.TOO_LARGE, "the file has more than " + MAX_ELEMENTS + " XML elements");
      }
      for (int i = 0; i < attributes.getLength(); i++) {
        element.attributes.put(attributes.getLocalName(i), attributes.getValue(i));
      }
      open.getLast().children.add(element);
      open.addLast(element);
    }

    @Override
    public void endElement(String uri, String name, String qualified) {
      open.removeLast();
    }

    @Override
    public void characters(char[] characters, int start, int length) {
      open.getLast().text.append(characters, start, length);
    }
  }
}
