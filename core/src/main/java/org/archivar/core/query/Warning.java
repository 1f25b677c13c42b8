package org.archivar.core.query;

/** Says why an answer may be incomplete. The kind is damaged, unreachable or pending. */
public record Warning(String kind, String detail) {}
