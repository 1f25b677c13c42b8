package org.archivar.core.export.formats;

import java.io.OutputStream;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.export.FileSettings;
import org.archivar.core.export.OffloadUse;
import org.archivar.core.export.SampleFileWriter;

/** An Excel workbook. It is imported as a table. */
public final class ExcelFormat extends ExportFormat {

  public ExcelFormat() {
    super(
        "xlsx",
        "Excel",
        "xlsx",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        OffloadUse.WITH_LOSS);
  }

  @Override
  protected SampleFileWriter open(OutputStream out, FileSettings settings) {
    return new ExcelSampleWriter(out, settings);
  }
}
