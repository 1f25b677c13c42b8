package org.archivar.core.model;

/** What to export of an archive, and how. A job keeps it as JSON. */
public record ExportRequest(Selection selection, ExportOptions options) {}
