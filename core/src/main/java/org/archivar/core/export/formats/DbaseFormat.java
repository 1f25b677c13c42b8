package org.archivar.core.export.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.export.FileSettings;
import org.archivar.core.export.FormatOption;
import org.archivar.core.export.OffloadUse;
import org.archivar.core.export.SampleFileReader;
import org.archivar.core.export.SampleFileWriter;
import org.archivar.core.model.ExportOptions;

/** A dBase IV table with the fields of zenon. */
public final class DbaseFormat extends ExportFormat {

  public DbaseFormat() {
    super("dbf", "dBase", "dbf", "application/vnd.dbf", OffloadUse.WITH_LOSS);
  }

  @Override
  public List<FormatOption> options() {
    return List.of(SharedOptions.COLUMNS);
  }

  @Override
  protected boolean hasLotColumns(ExportOptions options) {
    return false;
  }

  @Override
  protected SampleFileWriter open(OutputStream out, FileSettings settings) throws IOException {
    return new DbaseSampleWriter(out, settings);
  }

  @Override
  protected Optional<SampleFileReader> reader() {
    return Optional.of(new DbaseSampleReader());
  }
}
