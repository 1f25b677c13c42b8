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

/** CSV or TSV. Its separator is the one that gives the best header. */
final class CsvTable implements Table {
  private static final int TOP_CHARS = 2 << 20;
  private static final int MAX_ROW_CHARS = 16 << 20;

  private final Path file;
  private final Charset charset;
  private final char separator;
  private final Header header;

  CsvTable(Path file, ImportOptions options) throws IOException {
    this.file = file;
    charset = Encoding.of(file, options.encoding());
    List<String> top = top();
    Map.Entry<Character, Header> best =
        CsvCells.SEPARATORS.stream()
            .flatMap(
                each ->
                    Header.among(split(top, each), options)
                        .map(found -> Map.entry(each, found))
                        .stream())
            .max(Comparator.comparingLong(each -> each.getValue().score()))
            .orElseThrow(Header::missing);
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
      List<String> lines = new String(start, 0, length).lines().limit(Header.SEARCHED + 1).toList();
      // The last line may have been cut.
      return length == TOP_CHARS ? lines.subList(0, lines.size() - 1) : lines;
    }
  }

  /** Line by line, since a title need not keep to the rules for quotes. */
  private static List<Row> split(List<String> lines, char separator) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {

      try (CsvReader<Row> csv =
          format(separator).build(new Cells(i), new StringReader(lines.get(i)))) {
        csv.stream().filter(row -> !row.isEmptyFrom(0)).forEach(rows::add);
      } catch (CsvParseException | IOException e) {
        // It is no header then.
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
      for (Row row : format(separator).build(cells, text)) {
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

  /** Fills one row again and again. */
  private static final class Cells extends CsvCallbackHandler<Row> {
    private final Row row = new Row("");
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
          quoted ? Row.Kind.QUOTED : Row.Kind.BARE);
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
      addField(buffer, offset, length, false);
    }

    @Override
    protected void setEmpty() {
      row.add("", Row.Kind.BARE);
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
    protected Row buildRecord() {
      return row;
    }
  }
}
