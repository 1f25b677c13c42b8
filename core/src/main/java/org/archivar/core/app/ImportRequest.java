package org.archivar.core.app;

import org.archivar.core.importing.ImportOptions;

/** A file of history, the archive that it is for, and how to read it. */
public record ImportRequest(String archive, ImportOptions options, RequestBody file) {}
