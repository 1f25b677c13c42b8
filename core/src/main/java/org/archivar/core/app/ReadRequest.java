package org.archivar.core.app;

import org.archivar.core.model.Selection;
import org.archivar.core.query.QueryKind;

/** What to read of one archive, of this node or of a remote. */
public record ReadRequest(String archive, QueryKind kind, Selection selection, Paging paging) {}
