package org.archivar.core.keys;

/** What the console calls a key or a choice. */
public record Label(String english, String german) {}
