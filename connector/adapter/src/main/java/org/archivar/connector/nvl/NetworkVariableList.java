package org.archivar.connector.nvl;

import java.io.IOException;
import java.io.StringReader;
import java.util.OptionalInt;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.archivar.connector.driver.InvalidDataException;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * A list as a .gvl export or pasted text declares it. The addresses in an export are never used.
 *
 * @param id the list's identifier, if the export has one
 */
record NetworkVariableList(PacketLayout layout, OptionalInt id) {
  static final int MAX_CHARACTERS = 1 << 20;

  static NetworkVariableList read(String declarations) throws InvalidDataException {
    InvalidDataException.unless(declarations.length() <= MAX_CHARACTERS, "is longer than 1 MiB");
    String text = declarations.startsWith("\uFEFF") ? declarations.substring(1) : declarations;
    if (!text.stripLeading().startsWith("<")) {
      return new NetworkVariableList(DeclarationParser.read(text), OptionalInt.empty());
    }
    Document export = xml(text.strip());
    InvalidDataException.unless(
        !field(export, "Pack").strip().equalsIgnoreCase("false"),
        "the list is not packed, which is not supported; switch on Pack variables in the PLC and"
            + " export it again");
    InvalidDataException.unless(
        !field(export, "Checksum").strip().equalsIgnoreCase("true"),
        "the list has checksums, which are not supported; switch off Transmit checksum in the PLC"
            + " and export it again");
    InvalidDataException.unless(
        !field(export, "Acknowledge").strip().equalsIgnoreCase("true"),
        "the list wants acknowledgements, which are not supported; switch them off in the PLC and"
            + " export it again");
    String id = field(export, "ListIdentifier").strip();
    return new NetworkVariableList(
        DeclarationParser.read(field(export, "Declarations")),
        id.matches("\\d{1,5}") && Integer.parseInt(id) <= 0xFFFF
            ? OptionalInt.of(Integer.parseInt(id))
            : OptionalInt.empty());
  }

  private static Document xml(String text) throws InvalidDataException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", "32");
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new InputSource(new StringReader(text)));
    } catch (SAXException | IOException | ParserConfigurationException e) {
      throw new InvalidDataException("is not a .gvl export: " + e.getMessage());
    }
  }

  private static String field(Document export, String name) {
    Node node = export.getElementsByTagName(name).item(0);
    return node == null ? "" : node.getTextContent();
  }
}
