package org.archivar.web.soap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.SafeXml;
import org.jspecify.annotations.Nullable;

/**
 * Checks the elements of a request against the WSDL, in any order. JAXB skips one that it does not
 * know, and keeps the last of several, so a mistyped filter would give a wrong answer.
 */
final class Envelopes {
  static final String SOAP = "http://schemas.xmlsoap.org/soap/envelope/";
  static final String OURS = "urn:archivar:soap:1";
  private static final int MAX_DEPTH = 32;

  private record Child(String type, boolean repeatable) {}

  /** The allowed child elements, by the name of a type or of an operation. */
  private final Map<String, Map<String, Child>> children = new HashMap<>();

  private final Set<String> operations = new TreeSet<>();

  Envelopes(InputStream wsdl) throws XMLStreamException {
    XMLStreamReader xml = SafeXml.inputFactory().createXMLStreamReader(wsdl);
    Map<String, Child> current = new HashMap<>();
    while (xml.hasNext()) {
      String name = xml.next() == START_ELEMENT ? xml.getAttributeValue(null, "name") : null;
      if (name != null && xml.getLocalName().equals("operation")) {
        operations.add(name);
      } else if (name != null && xml.getLocalName().matches("element|complexType")) {
        String type = xml.getAttributeValue(null, "type");
        if (type == null) {
          current = children.computeIfAbsent(name, any -> new LinkedHashMap<>());
        } else {
          current.put(
              name,
              new Child(
                  type.replace("tns:", ""), xml.getAttributeValue(null, "maxOccurs") != null));
        }
      }
    }
  }

  /** Returns the id of the job, if the message asks for its file. */
  @Nullable String check(byte[] message, String mediaType, @Nullable String charset) {
    String type = mediaType.toLowerCase(Locale.ROOT);
    if (!type.startsWith("text/xml") && !type.startsWith("multipart/related")) {
      throw malformed("send SOAP 1.1, with the Content-Type text/xml");
    }
    // With MTOM, the envelope follows the headers of the first part.
    int start =
        type.startsWith("text/xml")
            ? 0
            : new String(message, 0, Math.min(message.length, 8192), ISO_8859_1).indexOf("\r\n\r\n")
                + 4;
    try {
      InputStream bytes = new ByteArrayInputStream(message, start, message.length - start);
      return envelope(
          charset == null || charset.matches("(?i)\"?utf-?(8|16)\"?")
              ? SafeXml.inputFactory().createXMLStreamReader(bytes)
              : SafeXml.inputFactory().createXMLStreamReader(bytes, charset));
    } catch (XMLStreamException e) {
      throw malformed(
          "the message is not well-formed XML: "
              + String.valueOf(e.getMessage()).replace('\n', ' '));
    }
  }

  private @Nullable String envelope(XMLStreamReader xml) throws XMLStreamException {
    if (!nextChild(xml) || !is(xml, SOAP, "Envelope")) {
      throw malformed("the message is no Envelope in the namespace " + SOAP);
    }
    while (nextChild(xml) && !is(xml, SOAP, "Body")) {
      skip(xml, 2);
    }
    if (!xml.isStartElement()
        || !nextChild(xml)
        || !OURS.equals(xml.getNamespaceURI())
        || !operations.contains(xml.getLocalName())) {
      throw malformed(
          "the Body must hold one of "
              + String.join(", ", operations)
              + ", in the namespace "
              + OURS);
    }
    String operation = xml.getLocalName();
    StringBuilder job = new StringBuilder();
    content(xml, operation, job);
    if (nextChild(xml)) {
      throw malformed("the Body may hold only one operation");
    }
    return operation.equals("downloadExport") ? job.toString() : null;
  }

  private void content(XMLStreamReader xml, String type, StringBuilder job)
      throws XMLStreamException {
    String parent = xml.getLocalName();
    Map<String, Child> allowed = children.getOrDefault(type, Map.of());
    Set<String> seen = new HashSet<>();
    while (nextChild(xml)) {
      String name = xml.getLocalName();
      Child child = allowed.get(name);
      if (child == null) {
        throw Refusal.invalid(
            Refusal.quote(name)
                + " is not an element of "
                + parent
                + "; it has "
                + (allowed.isEmpty() ? "none" : String.join(", ", allowed.keySet())));
      }
      if (!OURS.equals(xml.getNamespaceURI())) {
        throw Refusal.invalid("the element " + name + " must be in the namespace " + OURS);
      }
      if (!seen.add(name) && !child.repeatable()) {
        throw Refusal.invalid(name + " may be given only once");
      }
      if (name.equals("jobId")) {
        job.append(xml.getElementText());
      } else {
        content(xml, child.type(), job);
      }
    }
  }

  private static void skip(XMLStreamReader xml, int depth) throws XMLStreamException {
    if (depth > MAX_DEPTH) {
      throw new Refusal(
          Refusal.Reason.TOO_LARGE, "a message may be at most " + MAX_DEPTH + " elements deep");
    }
    while (nextChild(xml)) {
      skip(xml, depth + 1);
    }
  }

  /** Moves to the next child element. Returns false at the end of the parent. */
  private static boolean nextChild(XMLStreamReader xml) throws XMLStreamException {
    for (int event = xml.next(); event != END_ELEMENT; event = xml.next()) {
      if (event == DTD) {
        throw malformed("a SOAP message may have no DOCTYPE");
      }
      if (event == START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  private static boolean is(XMLStreamReader xml, String namespace, String name) {
    return namespace.equals(xml.getNamespaceURI()) && xml.getLocalName().equals(name);
  }

  private static Refusal malformed(String why) {
    return new Refusal(Refusal.Reason.MALFORMED, why);
  }
}
