package org.archivar.core.symbols.lists;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.symbols.XmlElement;

/** A list as XML: a {@code variable} element for each row, with the columns as its attributes. */
final class XmlList {
  private XmlList() {}

  static ListTable read(byte[] file) {
    XmlElement root = XmlElement.parse(file);
    if (!root.name().equals("variables")) {
      throw root.fault(
          "does not begin a variable list, as <variables> does; a symbol file goes to"
              + " /connections/{name}/symbols");
    }
    ListTable table = new ListTable(Decimals.Mark.POINT);
    for (XmlElement variable : root.children()) {
      if (!variable.name().equals("variable")
          || !variable.children().isEmpty()
          || !variable.text().isEmpty()) {
        throw variable.fault("is not of the form <variable KANALNAME=\"...\" DATENART=\"...\"/>");
      }
      String place = "line " + variable.line();
      table.add(
          place,
          table.columns(place, List.copyOf(variable.attributes().keySet())),
          List.copyOf(variable.attributes().values()));
    }
    return table;
  }

  static byte[] write(List<ListRow> rows) {
    StringBuilder xml =
        new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<variables>\n");
    for (ListRow row : rows) {
      xml.append("  <variable");
      row.cells()
          .forEach(
              (column, cell) -> {
                if (!cell.isEmpty()) {
                  xml.append(' ').append(column).append("=\"");
                  cell.chars().forEach(c -> escape(xml, (char) c, row, column));
                  xml.append('"');
                }
              });
      xml.append("/>\n");
    }
    return xml.append("</variables>\n").toString().getBytes(UTF_8);
  }

  /**
   * The JDK's stream writer leaves line breaks in attributes bare, and they come back as spaces.
   */
  private static void escape(StringBuilder xml, char c, ListRow row, ListColumn column) {
    switch (c) {
      case '&' -> xml.append("&amp;");
      case '<' -> xml.append("&lt;");
      case '"' -> xml.append("&quot;");
      case '\t', '\n', '\r' -> xml.append("&#").append((int) c).append(';');
      default -> {
        if (c < ' ' || c >= 0xFFFE) {
          throw Refusal.invalid(
              row.place()
                  + ", "
                  + column
                  + ": XML cannot hold its control character; export as CSV");
        }
        xml.append(c);
      }
    }
  }
}
