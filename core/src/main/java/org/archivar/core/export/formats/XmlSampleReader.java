package org.archivar.core.export.formats;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.Escapes;
import org.archivar.core.base.text.SafeXml;
import org.archivar.core.export.ExportedRow;
import org.archivar.core.export.SampleFileReader;

/** Reads what {@link XmlSampleWriter} writes. A DOCTYPE is refused, and with it all entities. */
final class XmlSampleReader implements SampleFileReader {

  @Override
  public boolean recognises(byte[] head) {
    String text = new String(head, StandardCharsets.ISO_8859_1).replace("\0", "");
    return text.replaceFirst("^[\\s\\xEF\\xBB\\xBF\\xFE\\xFF]+", "").startsWith("<")
        && text.contains(XmlSampleWriter.NAMESPACE);
  }

  @Override
  public void read(Source source, ExportedRow rows, Consumer<String> warnings) throws IOException {
    Path file = source.file();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      XMLStreamReader xml = SafeXml.inputFactory().createXMLStreamReader(in);
      while (xml.next() != XMLStreamConstants.START_ELEMENT) {
        expect(xml, xml.getEventType() != XMLStreamConstants.DTD, "no DOCTYPE; remove it");
      }
      expect(xml, isAt(xml, "samples"), "<samples> in the namespace " + XmlSampleWriter.NAMESPACE);
      SampleFields sample = new SampleFields();
      for (long row = 1; xml.nextTag() == XMLStreamConstants.START_ELEMENT; ) {
        if (isAt(xml, "warning")) {
          warnings.accept(Escapes.fromXml(xml.getElementText()));
          continue;
        }
        expect(xml, isAt(xml, "sample"), "<sample>");
        int line = xml.getLocation().getLineNumber();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
          sample.put(xml.getAttributeLocalName(i), Escapes.fromXml(xml.getAttributeValue(i)), line);
        }
        expect(xml, xml.nextTag() == XMLStreamConstants.END_ELEMENT, "an empty <sample>");
        sample.deliver(row++, line, rows);
      }
      while (xml.hasNext()) {
        xml.next();
      }
    } catch (XMLStreamException e) {
      throw SampleFileReader.malformed(
          "line " + (e.getLocation() == null ? 1 : e.getLocation().getLineNumber()),
          "this is not valid XML: "
              + Refusal.quote(String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "")));
    }
  }

  private static boolean isAt(XMLStreamReader xml, String element) {
    return xml.getLocalName().equals(element)
        && XmlSampleWriter.NAMESPACE.equals(xml.getNamespaceURI());
  }

  private static void expect(XMLStreamReader xml, boolean found, String what) {
    if (!found) {
      throw SampleFileReader.malformed(
          "line " + xml.getLocation().getLineNumber(), "expected " + what);
    }
  }
}
