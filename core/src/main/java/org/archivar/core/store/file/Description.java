package org.archivar.core.store.file;

import java.util.List;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;
import org.archivar.core.store.codec.Records;

/** What a file says of itself, so that it can be read alone. It is stored twice. */
public record Description(
    String project,
    String archiveId,
    String archiveName,
    String zone,
    Span span,
    long journalMark,
    long sequence,
    List<Lot> lots,
    VariableTable variables) {
  ByteWriter toBytes() {
    ByteWriter out = new ByteWriter().text(project).text(archiveId).text(archiveName).text(zone);
    Records.write(out, span);
    Records.write(out.fixed(journalMark, 8).varint(sequence), lots);
    variables.write(out);
    return out;
  }

  static Description read(ByteReader in, VariableTable.Cache tables) {
    return new Description(
        in.text(),
        in.text(),
        in.text(),
        in.text(),
        Records.span(in),
        in.fixed(8),
        in.varint(),
        Records.lots(in),
        tables.parse(in.raw(in.remaining())));
  }
}
