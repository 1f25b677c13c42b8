package org.archivar.ejb.catalogue;

/** What the nodes of a pair keep in memory, and so must hear of when the other changes it. */
public enum Topic {
  CONFIGURATION,
  RUNS,
  CONNECTIONS,
  VALUES,
  LOGINS
}
