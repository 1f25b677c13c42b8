package org.archivar.core.store;

/** What an archive has in its store, without what is offloaded. */
public record Usage(int cycles, long samples, long bytes) {}
