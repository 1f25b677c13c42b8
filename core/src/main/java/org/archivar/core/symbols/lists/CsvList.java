package org.archivar.core.symbols.lists;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.FieldModifier;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.CsvCells;
import org.archivar.core.sample.ValueText;

/** A list as CSV: written by RFC 4180, and read as spreadsheets and people save it. */
final class CsvList {
  private static final Pattern HEADER =
      Pattern.compile("(?i)(^|[,;\t|])[ \"]*+KANALNAME[ \"]*+($|[,;\t|])");
  private static final int MAX_TITLE_LINES = 20;

  /** Spaces around a field are padding, unless quotes keep them. */
  private static final FieldModifier AS_TYPED =
      new FieldModifier() {
        @Override
        public String modify(long line, int index, boolean quoted, String field) {
          return CsvCells.unescaped(quoted ? field : CsvCells.unpadded(field));
        }
      };

  private static final QuoteStrategy KEEP_SPACES =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int index, String value) {
          return !value.equals(value.strip())
              || value.chars().anyMatch(c -> ";\t\u00A0".indexOf(c) >= 0);
        }
      };

  private CsvList() {}

  static ListTable read(String text) {
    List<String> top = text.lines().limit(MAX_TITLE_LINES + 1).toList();
    int title =
        IntStream.range(0, top.size())
            .filter(line -> HEADER.matcher(top.get(line)).find())
            .findFirst()
            .orElseThrow(
                () ->
                    Refusal.invalid(
                        "line 1: no header names the column KANALNAME; expected a variable list as"
                            + " CSV, XML or dBase"));
    char separator = separator(top.get(title));
    ListTable table = new ListTable(separator == ';' ? Decimals.Mark.UNKNOWN : Decimals.Mark.POINT);
    long line = title;
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .fieldSeparator(separator)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(separator != '\t')
            .build(
                CsvRecordHandler.of(handler -> handler.fieldModifier(AS_TYPED)),
                below(title, text))) {
      Iterator<CsvRecord> records = csv.iterator();
      List<String> header = records.next().getFields();
      Map<ListColumn, Integer> columns = table.columns("line " + ++line, header);
      while (records.hasNext()) {
        CsvRecord record = records.next();
        line = title + record.getStartingLineNumber();
        for (int i = 0; i < record.getFieldCount(); i++) {
          if (i >= header.size() && !record.getField(i).isEmpty()) {
            throw Refusal.invalid(
                "line "
                    + line
                    + " has more fields than the header; put a field that holds "
                    + Refusal.quote(String.valueOf(separator))
                    + " in quotes");
          }
        }
        table.add("line " + line, columns, record.getFields());
      }
    } catch (CsvParseException | IOException e) {
      throw new Refusal(
          Refusal.Reason.MALFORMED,
          "the CSV record after line " + line + " is not valid: check its quotes and its length");
    }
    return table;
  }

  private static String below(int lines, String text) {
    return lines == 0 ? text : text.split("\r\n|\r|\n", lines + 1)[lines];
  }

  private static char separator(String header) {
    return CsvCells.SEPARATORS.stream()
        .max(
            Comparator.comparingLong(
                candidate -> header.chars().filter(c -> c == candidate).count()))
        .orElseThrow();
  }

  static byte[] write(List<ListRow> rows) {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().quoteStrategy(KEEP_SPACES).build(text)) {
      csv.writeRecord(Stream.of(ListColumn.values()).map(ListColumn::name).toList());
      rows.forEach(
          row ->
              csv.writeRecord(
                  Stream.of(ListColumn.values())
                      .map(column -> harmless(column, row.text(column)))
                      .toList()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().getBytes(UTF_8);
  }

  /** An apostrophe keeps a spreadsheet from running the text. A negative number stays a number. */
  private static String harmless(ListColumn column, String cell) {
    boolean number =
        (column.isDecimal() || column == ListColumn.ERSATZWERT) && ValueText.isDecimal(cell);
    return !number && CsvCells.startsFormula(cell) ? "'" + cell : cell;
  }
}
