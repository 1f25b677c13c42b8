package org.archivar.core.symbols.lists;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.CodePages;
import org.archivar.core.base.text.TextFiles;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.symbols.VariableEdit;
import org.archivar.core.symbols.XmlElement;
import org.jspecify.annotations.Nullable;

/**
 * A list that was read, and what it does to a configuration: it adds, changes, renames and deletes.
 */
public final class ListImport {
  public static final int MAX_BYTES = 128 << 20;

  private final ListTable table;
  private final Decimals decimals;

  private ListImport(ListTable table) {
    this.table = table;
    decimals = new Decimals(table);
  }

  /**
   * The content tells the format. The encoding is for CSV and dBase files that do not mark theirs.
   */
  public static ListImport read(byte[] file, @Nullable String encoding) {
    Charset charset = encoding == null ? null : CodePages.named(encoding);
    if (DbaseReader.isDbase(file)) {
      return new ListImport(DbaseReader.read(file, charset));
    }
    if (XmlElement.isXml(file)) {
      if (charset != null) {
        throw Refusal.invalid("encoding is for CSV and dBase; an XML file declares its own");
      }
      return new ListImport(XmlList.read(file));
    }
    if (new String(file, 0, Math.min(4, file.length), StandardCharsets.ISO_8859_1)
        .matches("PK\3\4|\u00D0\u00CF\21\u00E0")) {
      throw Refusal.invalid("this is a workbook or a zip file; save the sheet as CSV");
    }
    return new ListImport(
        CsvList.read(charset == null ? unicode(file) : CodePages.decode(file, charset)));
  }

  private static String unicode(byte[] file) {
    try {
      return TextFiles.decode(file);
    } catch (Refusal e) {
      throw new Refusal(
          e.reason(), e.getMessage() + ", or name its code page, as in encoding=windows-1252");
    }
  }

  /** The file's columns that mean nothing here, such as zenon's driver settings. */
  public List<String> ignoredColumns() {
    return List.copyOf(table.ignoredColumns);
  }

  /**
   * Applies the list. A new variable whose row names no connection gets the given connection, if
   * there is one.
   */
  public ConfigDocument applyTo(
      ConfigDocument document, DriverRules rules, @Nullable String connection) {
    if (connection != null) {
      document.configuration().connection(connection);
    }
    Map<String, ObjectNode> entries = VariableEdit.entries(document);
    Map<String, String> placeByName = new HashMap<>();
    VariableEdit edit = new VariableEdit();
    List<String> faults = new ArrayList<>();
    for (ListRow row : table.rows) {
      try {
        String name = row.text(ListColumn.KANALNAME);
        if (name.isEmpty()) {
          throw Refusal.invalid("KANALNAME is empty");
        }
        for (String named : new LinkedHashSet<>(List.of(name, row.text(ListColumn.KANAL_R)))) {
          String other = named.isEmpty() ? null : placeByName.putIfAbsent(named, row.place());
          if (other != null) {
            throw Refusal.invalid(Refusal.quote(named) + " also stands in " + other);
          }
        }
        if (deletes(row)) {
          edit.remove(name);
        } else {
          ObjectNode variable = entry(row, entries);
          new ListRowReader(row, decimals, variable).apply(connection);
          edit.put(row.place(), variable);
        }
      } catch (Refusal refusal) {
        faults.add(row.place() + ": " + refusal.getMessage());
      }
    }
    if (!faults.isEmpty()) {
      throw VariableEdit.refusal(faults);
    }
    return edit.applyTo(document, rules);
  }

  private static boolean deletes(ListRow row) {
    String cell = row.text(ListColumn.KANAL_D).strip();
    boolean deletes =
        switch (cell.toLowerCase(Locale.ROOT)) {
          case "", "?", "0", "f", "false", "falsch", "n", "no" -> false;
          case "1", "t", "true", "wahr", "y", "yes" -> true;
          default ->
              throw Refusal.invalid(
                  "KANAL_D is " + Refusal.quote(cell) + "; write 1 to delete, else 0 or nothing");
        };
    if (deletes && !row.text(ListColumn.KANAL_R).isEmpty()) {
      throw Refusal.invalid("a row cannot both rename (KANAL_R) and delete (KANAL_D)");
    }
    return deletes;
  }

  /** The variable that the row is about, under its new name. */
  private static ObjectNode entry(ListRow row, Map<String, ObjectNode> entries) {
    String name = row.text(ListColumn.KANALNAME);
    String former = row.text(ListColumn.KANAL_R);
    ObjectNode existing = entries.get(name);
    if (former.isEmpty() || former.equals(name)) {
      return existing != null ? existing : JsonNodeFactory.instance.objectNode().put("name", name);
    }
    if (existing != null) {
      // The same list may be imported a second time.
      if (existing.path("formerNames").valueStream().anyMatch(old -> old.asText().equals(former))) {
        return existing;
      }
      throw Refusal.invalid(
          Refusal.quote(former) + " cannot be renamed, since " + Refusal.quote(name) + " exists");
    }
    ObjectNode renamed = entries.get(former);
    if (renamed == null) {
      throw Refusal.invalid("KANAL_R: there is no variable " + Refusal.quote(former));
    }
    renamed.withArrayProperty("formerNames").removeIf(old -> old.asText().equals(name)).add(former);
    return renamed.put("name", name);
  }
}
