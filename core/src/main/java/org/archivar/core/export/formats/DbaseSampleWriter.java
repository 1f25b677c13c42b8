package org.archivar.core.export.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.linuxense.javadbf.DBFDataType;
import com.linuxense.javadbf.DBFField;
import com.linuxense.javadbf.DBFWriter;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.export.FileSettings;
import org.archivar.core.export.SampleFileWriter;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;

/**
 * Writes a dBase IV table whose fields are as wide as their texts need. The library writes only the
 * header, because it would hold all records in memory and cut texts silently.
 */
final class DbaseSampleWriter extends SampleFileWriter {
  static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int MAX_TEXT = 254;
  private static final int MAX_NUMBER = 20;
  private static final int MAX_DECIMALS = 15;
  private static final int RECORD_COUNT = 4;
  private static final int END_OF_FILE = 0x1A;

  /**
   * The fields, each with the letter that asks for it. F stands for figures, and ! for cut texts.
   */
  private enum Field {
    VARIABLE('V', DBFDataType.CHARACTER, 1),
    KENNUNG('I', DBFDataType.CHARACTER, 1),
    WERT('W', DBFDataType.NUMERIC, MAX_NUMBER),
    STRWER('W', DBFDataType.CHARACTER, 1),
    EINHEIT('U', DBFDataType.CHARACTER, 1),
    STATUS('S', DBFDataType.CHARACTER, 16),
    DATUM('D', DBFDataType.DATE, 8),
    ZEIT('Z', DBFDataType.CHARACTER, 8),
    MILLISEK('Z', DBFDataType.NUMERIC, 3),
    UTCOFFSET('Z', DBFDataType.NUMERIC, 6),
    FUNKTION('F', DBFDataType.NUMERIC, 1),
    FUNKNAME('F', DBFDataType.CHARACTER, 1),
    CUT('!', DBFDataType.LOGICAL, 1);

    private final char letter;
    private final DBFDataType type;
    private final int leastWidth;

    Field(char letter, DBFDataType type, int leastWidth) {
      this.letter = letter;
      this.type = type;
      this.leastWidth = leastWidth;
    }

    boolean grows() {
      return type == DBFDataType.CHARACTER && leastWidth == 1;
    }
  }

  private final OutputStream out;
  private final FileSettings settings;
  private final List<Field> fields = new ArrayList<>();
  private final Map<Field, Integer> widths = new EnumMap<>(Field.class);
  private final CharsetEncoder western = WESTERN.newEncoder();
  private final LossCounter cut =
      new LossCounter("text was cut at the " + MAX_TEXT + " bytes of a dBase field");
  private final SampleSpool spool;
  private Charset charset = WESTERN;
  private int decimals;

  DbaseSampleWriter(OutputStream out, FileSettings settings) throws IOException {
    this.out = out;
    this.settings = settings;
    (SharedOptions.COLUMNS.textIn(settings.options(), "VIWUSDZ") + (settings.figures() ? "F" : ""))
        .chars()
        .forEach(
            letter ->
                Stream.of(Field.values())
                    .filter(field -> field.letter == letter)
                    .forEach(fields::add));
    spool = new SampleSpool();
  }

  @Override
  protected void write(Series series, Samples samples, int row) throws IOException {
    for (Field field : fields) {
      if (field.grows()) {
        String text = cell(field, series, samples, row);
        widths.merge(field, text.getBytes(UTF_8).length, Math::max);
        charset = charset.equals(WESTERN) && western.canEncode(text) ? WESTERN : UTF_8;
      } else if (field == Field.WERT) {
        String number = number(series, samples, row);
        decimals =
            Math.max(
                decimals,
                number.isEmpty() ? 0 : Math.min(MAX_DECIMALS, new BigDecimal(number).scale()));
      }
    }
    if (isCut(series, samples, row)) {
      cut.add(series, samples.time(row));
    }
    spool.add(series, samples, row);
  }

  /** Bytes are counted in UTF-8, because the code page is known only at the end. */
  private boolean isCut(Series series, Samples samples, int row) {
    return fields.stream()
        .anyMatch(
            field ->
                field.grows()
                    && cell(field, series, samples, row).getBytes(UTF_8).length > MAX_TEXT);
  }

  private String cell(Field field, Series series, Samples samples, int row) {
    long time = samples.time(row);
    return switch (field) {
      case VARIABLE -> settings.name(series);
      case KENNUNG -> settings.identification(series);
      case WERT -> number(series, samples, row);
      case STRWER -> {
        String text = requireNonNullElse(valueText(series, samples, row), "");
        yield series.type() == DataType.BOOL || text.equals(number(series, samples, row))
            ? ""
            : text;
      }
      case EINHEIT -> series.unit();
      case STATUS -> HexFormat.of().withUpperCase().toHexDigits(samples.status(row));
      case DATUM -> DateTimeFormatter.BASIC_ISO_DATE.format(local(time).toLocalDate());
      case ZEIT -> DateTimeFormatter.ISO_LOCAL_TIME.format(local(time).withNano(0));
      case MILLISEK -> Integer.toString(Math.floorMod(time, 1000));
      case UTCOFFSET -> Integer.toString(local(time).getOffset().getTotalSeconds());
      case FUNKTION -> ZenonFunctionNumbers.number(requireNonNullElse(series.aspect(), ""));
      case FUNKNAME -> requireNonNullElse(series.aspect(), "");
      case CUT -> isCut(series, samples, row) ? "T" : "F";
    };
  }

  private ZonedDateTime local(long time) {
    return Instant.ofEpochMilli(time).atZone(settings.zone());
  }

  /**
   * Returns an empty text for a value that is no number. If the number is rounded to fit, the field
   * STRWER has all its digits.
   */
  private static String number(Series series, Samples samples, int row) {
    DataType type = series.type();
    if (type == DataType.BOOL && !samples.isAbsent(row)) {
      return Long.toString(samples.bits(row));
    }
    String text =
        type.isNumber() && Double.isFinite(type.toDouble(samples.bits(row)))
            ? requireNonNullElse(valueText(series, samples, row), "")
            : "";
    return text.length() <= MAX_NUMBER
        ? text
        : new BigDecimal(text).round(new MathContext(12)).toString();
  }

  @Override
  protected List<String> losses() {
    return cut.report();
  }

  @Override
  protected void finish(List<String> warnings) throws IOException {
    if (rows() > Integer.MAX_VALUE) {
      throw new Refusal(
          Refusal.Reason.TOO_LARGE,
          "a dBase file holds " + Integer.MAX_VALUE + " records; export a shorter range");
    }
    if (!losses().isEmpty()) {
      fields.add(Field.CUT);
    }
    OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
    buffered.write(header());
    ByteBuffer record = ByteBuffer.allocate(1 + fields.stream().mapToInt(this::width).sum());
    spool.replay(
        (series, samples, row) -> {
          Arrays.fill(record.array(), (byte) ' ');
          int at = 1;
          for (Field field : fields) {
            byte[] bytes = fitted(cell(field, series, samples, row));
            record.put(
                field.type == DBFDataType.NUMERIC ? at + width(field) - bytes.length : at, bytes);
            at += width(field);
          }
          buffered.write(record.array());
        });
    buffered.write(END_OF_FILE);
    buffered.flush();
  }

  /** Cuts a text that is too long, and never within a character. */
  private byte[] fitted(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    int length = Math.min(MAX_TEXT, utf8.length);
    while (length < utf8.length && (utf8[length] & 0xC0) == 0x80) {
      length--;
    }
    return new String(utf8, 0, length, UTF_8).getBytes(charset);
  }

  private int width(Field field) {
    return Math.min(MAX_TEXT, Math.max(field.leastWidth, widths.getOrDefault(field, 0)));
  }

  private byte[] header() {
    ByteArrayOutputStream empty = new ByteArrayOutputStream();
    try (DBFWriter writer = new DBFWriter(empty, charset)) {
      writer.setFields(
          fields.stream()
              .map(
                  field ->
                      new DBFField(
                          field.name(),
                          field.type,
                          width(field),
                          field == Field.WERT ? decimals : 0))
              .toArray(DBFField[]::new));
    }
    byte[] header = Arrays.copyOf(empty.toByteArray(), empty.size() - 1);
    ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).putInt(RECORD_COUNT, (int) rows());
    return header;
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
