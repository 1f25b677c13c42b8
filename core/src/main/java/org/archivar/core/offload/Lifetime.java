package org.archivar.core.offload;

import org.archivar.core.model.Archive;
import org.archivar.core.store.ArchiveStore;

/** The arguments of the former constructor of a push. */
public record Lifetime(Archive archive, ArchiveStore store, long now, boolean applies) {}
