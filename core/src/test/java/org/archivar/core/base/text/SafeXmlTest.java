package org.archivar.core.base.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SafeXmlTest {
  private static String textOf(String document) throws XMLStreamException {
    XMLStreamReader xml = SafeXml.inputFactory().createXMLStreamReader(new StringReader(document));
    while (!xml.isStartElement()) {
      xml.next();
    }
    return xml.getElementText();
  }

  @Test
  void entityThatADoctypeDeclaresIsNeverExpanded(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("other.txt"), "content");
    for (String entity : List.of("'content'", "SYSTEM '" + file.toUri() + "'")) {
      assertThatThrownBy(() -> textOf("<!DOCTYPE a [<!ENTITY e " + entity + ">]><a>&e;</a>"))
          .isInstanceOf(XMLStreamException.class);
    }
  }

  @Test
  void documentMayHaveAnyNumberOfEscapedCharacters() throws XMLStreamException {
    assertThat(textOf("<a>" + "&amp;".repeat(200_000) + "</a>")).hasSize(200_000);
  }
}
