package org.archivar.core.catalogue;

/**
 * The parts of the catalogue that each node of a pair keeps in memory, and must read again when the
 * other node has changed them. The names are stored.
 */
public enum SharedState {
  CONFIGURATION,
  RUNS,
  CONNECTIONS,
  VALUES,
  LOGINS
}
