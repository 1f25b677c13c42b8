package org.archivar.core.export.formats;

/** XML by the schema {@code export-1.xsd}. */
public final class XmlFormat extends ExportFormat {

public XmlFormat() {
super("xml", "XML", "xml", "application/xml", OffloadUse.EXACT);
}

@Override protected SampleFileWriter open(OutputStream out, FileSettings settings)  { return new XmlSampleWriter(out, settings); }

@Override protected Optional<SampleFileReader> reader() { return Optional.of(new XmlSampleReader()); }
}
