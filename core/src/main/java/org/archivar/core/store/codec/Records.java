package org.archivar.core.store.codec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Series;

/** The byte form of the records that both the journal and the archive file hold. */
public final class Records {
  private Records() {}

  public static void write(ByteWriter out, Span span) {
    out.signed(span.start()).varint(span.end() - span.start());
  }

  public static Span span(ByteReader in) {
    long start = in.signed();
    return new Span(start, start + in.varint());
  }

  public static void write(ByteWriter out, Series series) {
    out.text(series.name()).u8(series.type().code()).text(series.unit());
  }

  public static Series series(ByteReader in) {
    return new Series(
        in.text(),
        DataType.ofCode(in.u8()).orElseThrow(() -> new CorruptData("unknown type")),
        in.text());
  }

  public static void write(ByteWriter out, Lot lot) {
    out.text(lot.id()).varint(lot.revision()).text(lot.name()).u8(lot.namedByClient() ? 1 : 0);
    write(out, lot.span());
    out.varint(lot.attributes().size());
    lot.attributes().forEach((key, value) -> out.text(key).text(value));
  }

  public static void write(ByteWriter out, List<Lot> lots) {
    out.varint(lots.size());
    lots.forEach(lot -> write(out, lot));
  }

  public static List<Lot> lots(ByteReader in) {
    List<Lot> lots = new ArrayList<>(0);
    for (int left = in.count(in.remaining()); left > 0; left--) {
      lots.add(lot(in));
    }
    return lots;
  }

  public static Lot lot(ByteReader in) {
    String id = in.text();
    int revision = in.count(Integer.MAX_VALUE);
    String name = in.text();
    boolean namedByClient = in.u8() == 1;
    Span span = span(in);
    Map<String, String> attributes = new HashMap<>();
    for (int left = in.count(in.remaining()); left > 0; left--) {
      attributes.put(in.text(), in.text());
    }
    return new Lot(id, revision, name, namedByClient, span, attributes);
  }
}
