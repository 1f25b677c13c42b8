package org.archivar.core.app;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which symbols of a connection are to become variables.
 *
 * @param file a symbol file; if it is empty, the PLC itself is asked
 * @param parent where to start in the PLC, when there is no file
 * @param addressPrefix what goes before the paths of a V2.3 file
 */
public record SymbolRequest(
    String connection,
    RequestBody file,
    List<String> filters,
    @Nullable String parent,
    @Nullable String addressPrefix,
    boolean removeObsolete,
    boolean dryRun) {}
