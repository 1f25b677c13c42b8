package org.archivar.core.symbols.lists;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.linuxense.javadbf.DBFCharsetHelper;
import com.linuxense.javadbf.DBFException;
import com.linuxense.javadbf.DBFReader;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.archivar.core.base.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads a list from a dBase III or IV table. */
final class DbaseReader {
  private static final Set<Integer> VERSIONS = Set.of(0x03, 0x83, 0x8B, 0x30, 0x31, 0xF5);

  /** The size of the header's fixed part, and of each field's descriptor after it. */
  private static final int BLOCK = 32;

  private static final int RECORD_COUNT = 4;
  private static final int HEADER_LENGTH = 8;
  private static final int RECORD_LENGTH = 10;
  private static final int CODE_PAGE = 29;
  private static final int FIELD_TYPE = 11;
  private static final int FIELD_LENGTH = 16;
  private static final int FIELD_FLAGS = 18;
  private static final byte END_OF_FIELDS = 0x0D;

  private DbaseReader() {}

  /**
   * Recognises a dBase file by its version byte, and by a month and a day where a text would have
   * letters.
   */
  static boolean isDbase(byte[] file) {
    return file.length >= 4
        && VERSIONS.contains(file[0] & 0xFF)
        && (file[2] & 0xFF) <= 12
        && (file[3] & 0xFF) <= 31;
  }

  static ListTable read(byte[] file, @Nullable Charset encoding) {
    byte[] asText = file.clone();
    BitSet binary = declareFieldsAsText(asText);
    Charset charset =
        encoding != null
            ? encoding
            : requireNonNullElse(DBFCharsetHelper.getCharsetByByte(file[CODE_PAGE] & 0xFF), UTF_8);
    ListTable table = new ListTable(Decimals.Mark.POINT);
    // Latin-1 passes the bytes through, so that they can be decoded strictly.
    try (DBFReader reader =
        new DBFReader(new ByteArrayInputStream(asText), StandardCharsets.ISO_8859_1, true, false)) {
      // The library puts the mark of a deleted record before the fields.
      List<String> names =
          IntStream.range(1, reader.getFieldCount())
              .mapToObj(i -> reader.getField(i).getName())
              .toList();
      Map<ListColumn, Integer> columns = table.columns("the header", names);
      columns.forEach(
          (column, index) -> {
            if (binary.get(index)) {
              throw Refusal.invalid(
                  "the field " + column + " must be of type character, numeric, float or logical");
            }
          });
      for (int number = 1; number <= reader.getRecordCount(); number++) {
        String place = "record " + number;
        Object[] record = reader.nextRecord();
        if (record == null) {
          throw damaged(place + " is unreadable");
        }
        if (record[0].equals(false)) {
          List<String> values = new ArrayList<>(Collections.nCopies(names.size(), ""));
          columns.forEach(
              (column, index) ->
                  values.set(
                      index, decode((String) record[index + 1], charset, place + ", " + column)));
          table.add(place, columns, values);
        }
      }
    } catch (DBFException | IllegalArgumentException e) {
      throw damaged(Refusal.quote(String.valueOf(e.getMessage())));
    }
    return table;
  }

  /**
   * The library reads an overflowed number, and zenon's 1 in a logical field, as empty. As text
   * they arrive as they stand. Returns the fields that hold no text.
   */
  private static BitSet declareFieldsAsText(byte[] file) {
    ByteBuffer header = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    if (file.length <= BLOCK || header.getChar(HEADER_LENGTH) > file.length) {
      throw damaged("it ends within its header");
    }
    int headerLength = header.getChar(HEADER_LENGTH);
    int recordLength = 1;
    BitSet binary = new BitSet();
    for (int at = BLOCK; at + BLOCK <= headerLength && file[at] != END_OF_FIELDS; at += BLOCK) {
      binary.set(at / BLOCK - 1, "CNFL".indexOf(file[at + FIELD_TYPE]) < 0);
      file[at + FIELD_TYPE] = 'C';
      file[at + FIELD_FLAGS] = 0;
      recordLength += file[at + FIELD_LENGTH] & 0xFF;
    }
    if (recordLength != header.getChar(RECORD_LENGTH)) {
      throw damaged("its fields do not add up to the length of a record");
    }
    long records = Integer.toUnsignedLong(header.getInt(RECORD_COUNT));
    long present = ((long) file.length - headerLength) / recordLength;
    if (records != present) {
      throw damaged("its header counts " + records + " records, but it holds " + present);
    }
    return binary;
  }

  private static String decode(String field, Charset charset, String place) {
    try {
      String text =
          charset.newDecoder().decode(StandardCharsets.ISO_8859_1.encode(field)).toString();
      return text.indexOf('\0') < 0 ? text : text.substring(0, text.indexOf('\0'));
    } catch (CharacterCodingException e) {
      throw new Refusal(
          Refusal.Reason.MALFORMED,
          place
              + " is not valid "
              + charset
              + "; name the file's code page, as in encoding=windows-1252");
    }
  }

  private static Refusal damaged(String cause) {
    return new Refusal(Refusal.Reason.MALFORMED, "the dBase file is damaged: " + cause);
  }
}
