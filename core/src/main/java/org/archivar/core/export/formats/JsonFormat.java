package org.archivar.core.export.formats;

import java.io.OutputStream;
import java.util.Optional;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.export.FileSettings;
import org.archivar.core.export.OffloadUse;
import org.archivar.core.export.SampleFileReader;
import org.archivar.core.export.SampleFileWriter;

/** JSON with an object for each sample. */
public final class JsonFormat extends ExportFormat {

  public JsonFormat() {
    super("json", "JSON", "json", "application/json", OffloadUse.EXACT);
  }

  @Override
  protected SampleFileWriter open(OutputStream out, FileSettings settings) {
    return new JsonSampleWriter(out, settings);
  }

  @Override
  protected Optional<SampleFileReader> reader() {
    return Optional.of(new JsonSampleReader());
  }
}
