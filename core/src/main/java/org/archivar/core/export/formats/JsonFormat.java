package org.archivar.core.export.formats;

/** JSON with an object for each sample. */
public final class JsonFormat extends ExportFormat {

public JsonFormat() {
super("json", "JSON", "json", "application/json", OffloadUse.EXACT);
}

@Override protected SampleFileWriter open(OutputStream out, FileSettings settings)  { return new JsonSampleWriter(out, settings); }

@Override protected Optional<SampleFileReader> reader() { return Optional.of(new JsonSampleReader()); }
}
