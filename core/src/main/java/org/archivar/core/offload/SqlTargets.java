package org.archivar.core.offload;

import org.archivar.core.model.RetentionPolicy;

/** Gives retention the tables of an archive in a SQL database. */
@FunctionalInterface
public interface SqlTargets {
  /** Returns at once. The target connects to its database only when it is used. */
  SqlTarget open(RetentionPolicy.Sql database, String archive);
}
