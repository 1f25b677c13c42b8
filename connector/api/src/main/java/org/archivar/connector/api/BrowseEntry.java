package org.archivar.connector.api;

/** A node in a PLC. One that is no variable may have children. */
public record BrowseEntry(String name, String address, boolean variable) {}
