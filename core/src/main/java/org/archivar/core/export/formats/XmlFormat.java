package org.archivar.core.export.formats;

import java.io.OutputStream;
import java.util.Optional;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.export.FileSettings;
import org.archivar.core.export.OffloadUse;
import org.archivar.core.export.SampleFileReader;
import org.archivar.core.export.SampleFileWriter;

/** XML by the schema {@code export-1.xsd}. */
public final class XmlFormat extends ExportFormat {

  public XmlFormat() {
    super("xml", "XML", "xml", "application/xml", OffloadUse.EXACT);
  }

  @Override
  protected SampleFileWriter open(OutputStream out, FileSettings settings) {
    return new XmlSampleWriter(out, settings);
  }

  @Override
  protected Optional<SampleFileReader> reader() {
    return Optional.of(new XmlSampleReader());
  }
}
