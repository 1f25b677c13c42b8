package org.archivar.connector.api;

import org.jspecify.annotations.Nullable;

/**
 * A string's text, or else 64 bits: the integer, the IEEE 754 pattern (of a REAL in the lower
 * half), or milliseconds (since 1970 for DATE and DT).
 */
public record PlcValue(long bits, @Nullable String text) {}
