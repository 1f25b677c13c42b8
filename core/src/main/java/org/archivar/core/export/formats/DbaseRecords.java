package org.archivar.core.export.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.linuxense.javadbf.DBFCharsetHelper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.archivar.core.export.ExportedRow;
import org.archivar.core.export.SampleFileReader;
import org.archivar.core.sample.Status;

/** Decodes the records of one dBase file. Fields are taken as text, so that no digit is rounded. */
final class DbaseRecords {
  /** The length of the header's first part, and of the description of each field. */
  static final int BLOCK = 32;

  private record Field(int start, int length) {}

  private final Map<String, Field> fields = new HashMap<>();
  private final Map<String, Long> latest = new HashMap<>();
  private final ZoneId zone;
  private final CharsetDecoder decoder;
  private final byte[] record;

  DbaseRecords(ByteBuffer header, ZoneId zone) {
    this.zone = zone;
    decoder =
        requireNonNullElse(DBFCharsetHelper.getCharsetByByte(header.get(29) & 0xFF), UTF_8)
            .newDecoder();
    int length = 1;
    for (int at = BLOCK; at + BLOCK <= header.limit() && header.get(at) != '\r'; at += BLOCK) {
      Field field = new Field(length, header.get(at + 16) & 0xFF);
      fields.put(
          StandardCharsets.US_ASCII
              .decode(header.slice(at, 11))
              .toString()
              .replaceFirst("(?s)\0.*", ""),
          field);
      length += field.length;
    }
    if (length != header.getChar(10)) {
      throw SampleFileReader.malformed(
          "the dBase header", "its fields do not add up to the length of a record");
    }
    if (!fields.keySet().containsAll(List.of("VARIABLE", "WERT", "DATUM", "ZEIT"))) {
      throw SampleFileReader.malformed(
          "the dBase header", "samples need the fields VARIABLE, WERT, DATUM and ZEIT");
    }
    record = new byte[length];
  }

  /** The array into which the next record is to be read. */
  byte[] buffer() {
    return record;
  }

  /** Gives the sample of the record in the buffer to {@code rows}. */
  void deliver(long row, ExportedRow rows) throws IOException {
    String variable;
    String unit;
    String value;
    long time;
    long status;
    try {
      String function = text("FUNKNAME").isEmpty() ? text("FUNKTION").strip() : text("FUNKNAME");
      variable = SampleFileReader.label(text("VARIABLE"), ZenonFunctionNumbers.name(function));
      unit = text("EINHEIT");
      value = text("STRWER").isEmpty() ? text("WERT").strip() : text("STRWER");
      time = time(variable);
      status =
          text("STATUS").isEmpty()
              ? Status.SPONT
              : Long.parseUnsignedLong(text("STATUS").strip(), 16);
    } catch (CharacterCodingException e) {
      throw SampleFileReader.malformed("record " + row, "it is not valid " + decoder.charset());
    } catch (DateTimeException | NumberFormatException e) {
      throw SampleFileReader.malformed(
          "record " + row,
          "its date, time or status is unreadable: "
              + Refusal.quote(String.valueOf(e.getMessage())));
    }
    rows.accept(row, variable, null, unit, time, value.isEmpty() ? null : value, status);
  }

  /**
   * If the file has no offsets, the order of the records tells the repeated hour from the first.
   */
  private long time(String variable) throws CharacterCodingException {
    LocalDateTime local =
        LocalDate.parse(text("DATUM"), DateTimeFormatter.BASIC_ISO_DATE)
            .atTime(LocalTime.parse(text("ZEIT")))
            .plus(
                text("MILLISEK").isEmpty() ? 0 : Integer.parseInt(text("MILLISEK").strip()),
                ChronoUnit.MILLIS);
    if (!text("UTCOFFSET").isEmpty()) {
      return local
          .toInstant(ZoneOffset.ofTotalSeconds(Integer.parseInt(text("UTCOFFSET").strip())))
          .toEpochMilli();
    }
    long first = local.atZone(zone).toInstant().toEpochMilli();
    long time =
        first > latest.getOrDefault(variable, Long.MIN_VALUE)
            ? first
            : local.atZone(zone).withLaterOffsetAtOverlap().toInstant().toEpochMilli();
    latest.put(variable, time);
    return time;
  }

  /** Returns the field's text without padding, or an empty text if there is no such field. */
  private String text(String name) throws CharacterCodingException {
    Field field = fields.get(name);
    if (field == null) {
      return "";
    }
    int length = field.length;
    while (length > 0
        && (record[field.start + length - 1] == ' ' || record[field.start + length - 1] == 0)) {
      length--;
    }
    return decoder.decode(ByteBuffer.wrap(record, field.start, length)).toString();
  }
}
