package org.archivar.core.export.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.export.FileSettings;
import org.archivar.core.export.OffloadUse;
import org.archivar.core.export.SampleFileReader;
import org.archivar.core.export.SampleFileWriter;
import org.archivar.core.query.Answer;

/** Parquet with a row for each sample. */
public final class ParquetFormat extends ExportFormat {

  public ParquetFormat() {
    super("parquet", "Parquet", "parquet", "application/vnd.apache.parquet", OffloadUse.LAKE);
  }

  /** Writes as {@link #write} does, but smaller, in encodings that older readers do not know. */
  public static long writeForLake(Answer answer, OutputStream out) throws IOException {
    return new ParquetSampleWriter(out, true).writeAll(answer);
  }

  @Override
  protected SampleFileWriter open(OutputStream out, FileSettings settings) throws IOException {
    return new ParquetSampleWriter(out, false);
  }

  @Override
  protected Optional<SampleFileReader> reader() {
    return Optional.of(new ParquetSampleReader());
  }
}
