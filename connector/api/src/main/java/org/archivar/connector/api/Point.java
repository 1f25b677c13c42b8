package org.archivar.connector.api;

/**
 * A variable in a PLC.
 *
 * @param handle the application's number for it, which comes back with each value
 * @param onTimestamp whether a new source time alone is reported too
 */
public record Point(int handle, String address, PlcType type, boolean onTimestamp) {}
