package org.archivar.core.export.formats;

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
  protected long writeCompact(Answer answer, OutputStream out) throws IOException {
    return writeForLake(answer, out);
  }

@Override protected SampleFileWriter open(OutputStream out, FileSettings settings) throws IOException { return new ParquetSampleWriter(out, false); }

@Override protected Optional<SampleFileReader> reader() { return Optional.of(new ParquetSampleReader()); }
}
