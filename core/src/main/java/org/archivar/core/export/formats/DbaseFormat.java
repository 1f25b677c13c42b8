package org.archivar.core.export.formats;

/** A dBase IV table with the fields of zenon. */
public final class DbaseFormat extends ExportFormat {

public DbaseFormat() {
super("dbf", "dBase", "dbf", "application/vnd.dbf", OffloadUse.WITH_LOSS);
}

@Override public List<FormatOption> options() { return List.of(SharedOptions.COLUMNS); }

  @Override
  protected boolean hasLotColumns(ExportOptions options) {
    return false;
  }

@Override protected SampleFileWriter open(OutputStream out, FileSettings settings) throws IOException { return new DbaseSampleWriter(out, settings); }

@Override protected Optional<SampleFileReader> reader() { return Optional.of(new DbaseSampleReader()); }
}
