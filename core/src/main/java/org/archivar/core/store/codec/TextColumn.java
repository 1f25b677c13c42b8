package org.archivar.core.store.codec;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.bytes.CorruptData;

/** A column of strings: the distinct ones, packed, and each row's place among them. */
final class TextColumn {
  private static final int DICTIONARY = 0;
  private static final int MAX_BYTES = 8 << 20;

  private TextColumn() {}

  static void write(ByteWriter out, List<String> texts) {
    Map<String, Integer> codes = new HashMap<>();
    ByteWriter distinct = new ByteWriter();
    long[] rows = new long[texts.size()];
    for (int row = 0; row < rows.length; row++) {
      Integer known = codes.putIfAbsent(texts.get(row), codes.size());
      if (known == null) {
        distinct.text(texts.get(row));
      }
      rows[row] = known == null ? codes.size() - 1 : known;
    }
    out.u8(DICTIONARY).varint(codes.size()).packed(distinct);
    IntegerColumn.write(out, rows, rows.length);
  }

  static String[] read(ByteReader in, int count) {
    CorruptData.unless(in.u8() == DICTIONARY, "unknown encoding");
    String[] distinct = new String[in.count(count)];
    ByteReader packed = in.packed(MAX_BYTES);
    Arrays.setAll(distinct, code -> packed.text());
    long[] codes = IntegerColumn.read(in, count);
    String[] texts = new String[count];
    Arrays.setAll(texts, row -> distinct[IntegerColumn.code(codes[row], distinct.length)]);
    return texts;
  }
}
