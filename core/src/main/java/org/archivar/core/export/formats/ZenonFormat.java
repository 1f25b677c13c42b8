package org.archivar.core.export.formats;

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

/** The text export of zenon. */
public final class ZenonFormat extends ExportFormat {

  public ZenonFormat() {
    super("zenon", "zenon", "txt", "text/plain", OffloadUse.WITH_LOSS);
  }

  @Override
  public List<FormatOption> options() {
    return List.of(SharedOptions.ENCODING);
  }

  @Override
  public String mediaType(ExportOptions options) {
    return SharedOptions.withCharset(super.mediaType(options), options);
  }

  @Override
  protected boolean hasLotColumns(ExportOptions options) {
    return false;
  }

  @Override
  protected SampleFileWriter open(OutputStream out, FileSettings settings) {
    return new ZenonSampleWriter(out, settings);
  }

  @Override
  protected Optional<SampleFileReader> reader() {
    return Optional.of(new ZenonSampleReader());
  }
}
