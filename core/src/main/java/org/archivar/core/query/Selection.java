package org.archivar.core.query;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a client asks for, as it was typed.
 *
 * @param variables none for all
 * @param lot only the spans of the lots with this name
 */
public record Selection(
    List<String> variables, @Nullable String from, @Nullable String to, @Nullable String lot)
    implements Serializable {}
