package org.archivar.core.symbols.lists;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.symbols.NameFilter;
import org.archivar.core.symbols.VariableEdit;

/** The formats that variable lists are exported in. */
public enum ListFormat {
  CSV("text/csv; charset=UTF-8"),
  XML("application/xml"),
  DBF("application/dbase");

  private final String mediaType;

  ListFormat(String mediaType) {
    this.mediaType = mediaType;
  }

  public static ListFormat named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "csv" -> CSV;
      case "xml" -> XML;
      case "dbf", "dbase" -> DBF;
      default ->
          throw Refusal.invalid(
              Refusal.quote(name) + " is not a format of variable lists; use csv, xml or dbf");
    };
  }

  public String mediaType() {
    return mediaType;
  }

  public String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Writes the variables whose names match. */
  public byte[] export(ConfigDocument document, NameFilter filter) {
    List<ListRow> rows = new ArrayList<>();
    VariableEdit.entries(document)
        .forEach(
            (name, variable) -> {
              if (filter.matches(name)) {
                Map<ListColumn, String> cells = new EnumMap<>(ListColumn.class);
                Stream.of(ListColumn.values())
                    .forEach(column -> cells.put(column, column.cell(variable)));
                rows.add(new ListRow("variable " + Refusal.quote(name), cells));
              }
            });
    return switch (this) {
      case CSV -> CsvList.write(rows);
      case XML -> XmlList.write(rows);
      case DBF -> DbaseWriter.write(rows);
    };
  }
}
