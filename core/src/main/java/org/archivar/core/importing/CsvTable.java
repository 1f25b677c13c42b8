package org.archivar.core.importing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.CsvCells;
import org.archivar.core.base.text.Encoding;

/** A CSV or TSV file. The separator is the one that gives the best header. */
final class CsvTable implements ImportTable {
  private static final int TOP_CHARS = 2 << 20;
  private static final int MAX_ROW_CHARS = 16 << 20;

  private final Path file;
  private final Charset charset;
  private final char separator;
  private final TableHeader header;

  CsvTable(Path file, ImportOptions options) throws IOException {
    this.file = file;
    charset = Encoding.of(file, options.encoding());
    List<String> top = top();
    Map.Entry<Character, TableHeader> best =
        CsvCells.SEPARATORS.stream()
            .flatMap(
                each ->
                    TableHeader.findIn(split(top, each), options)
                        .map(found -> Map.entry(each, found))
                        .stream())
            .max(Comparator.comparingLong(each -> each.getValue().score()))
            .orElseThrow(TableHeader::missing);
    separator = best.getKey();
    header = best.getValue();
  }

  private BufferedReader open() throws IOException {
    BufferedReader text =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
    do {
      text.mark(1);
    } while (text.read() == '\uFEFF');
    text.reset();
    return text;
  }

  private List<String> top() throws IOException {
    try (Reader text = open()) {
      char[] start = new char[(int) Math.min(TOP_CHARS, Files.size(file) + 1)];
      int length = 0;
      for (int read = 0;
          read >= 0 && length < start.length;
          read = text.read(start, length, start.length - length)) {
        length += read;
      }
      List<String> lines =
          new String(start, 0, length).lines().limit(TableHeader.SEARCHED_LINES + 1).toList();
      // The last line may have been cut.
      return length == TOP_CHARS ? lines.subList(0, lines.size() - 1) : lines;
    }
  }

  /** Splits each line by itself, because a title line need not follow the rules for quotes. */
  private static List<TableRow> split(List<String> lines, char separator) {
    List<TableRow> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      try (CsvReader<TableRow> csv =
          format(separator).build(new Cells(i), new StringReader(lines.get(i)))) {
        csv.stream().filter(row -> !row.isEmptyFrom(0)).forEach(rows::add);
      } catch (CsvParseException | IOException e) {
        // A line that is not valid CSV cannot be the header.
      }
    }
    return rows;
  }

  private static CsvReader.CsvReaderBuilder format(char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowUnclosedQuote(false);
  }

  @Override
  public void read(Visitor visitor) throws IOException {
    visitor.header(header);
    Cells cells = new Cells(header.row().line());
    try (BufferedReader text = open()) {
      for (long line = 0; line < header.row().line(); line++) {
        text.readLine();
      }
      for (TableRow row : format(separator).build(cells, text)) {
        if (!visitor.row(row)) {
          return;
        }
      }
    } catch (CsvParseException e) {
      throw e.getCause() instanceof Refusal refusal
          ? refusal
          : new Refusal(
              Refusal.Reason.MALFORMED,
              cells.row.place() + " is not valid CSV: check its quotes and its length");
    }
  }

  @Override
  public boolean presumesDecimalPoint() {
    return separator == ',';
  }

  @Override
  public void describe(ObjectNode report) {
    report
        .put("format", "csv")
        .put("encoding", charset.name())
        .put("separator", String.valueOf(separator));
  }

  /** Fills the same row for each record, to save allocations. */
  private static final class Cells extends CsvCallbackHandler<TableRow> {
    private final TableRow row = new TableRow("");
    private final long linesAbove;
    private long chars;

    Cells(long linesAbove) {
      this.linesAbove = linesAbove;
    }

    @Override
    protected void beginRecord(long line) {
      row.begin(linesAbove + line);
      chars = 0;
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
      chars += length;
      if (chars > MAX_ROW_CHARS) {
        throw new Refusal(
            Refusal.Reason.TOO_LARGE,
            row.place() + " has more than " + MAX_ROW_CHARS + " characters");
      }
      row.add(
          CsvCells.unescaped(new String(buffer, offset, length)),
          quoted ? TableRow.Kind.QUOTED : TableRow.Kind.BARE);
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
      addField(buffer, offset, length, false);
    }

    @Override
    protected void setEmpty() {
      row.add("", TableRow.Kind.BARE);
    }

    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return row.size();
    }

    @Override
    protected TableRow buildRecord() {
      return row;
    }
  }
}
