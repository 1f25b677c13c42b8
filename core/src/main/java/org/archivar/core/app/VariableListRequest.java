package org.archivar.core.app;

import org.jspecify.annotations.Nullable;

/**
 * A variable list to import.
 *
 * @param connection for the variables of which the list names none
 */
public record VariableListRequest(
    RequestBody file, @Nullable String encoding, @Nullable String connection, boolean dryRun) {}
