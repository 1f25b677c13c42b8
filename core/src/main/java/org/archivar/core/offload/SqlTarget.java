package org.archivar.core.offload;

import org.archivar.core.store.Tier;

/** An archive's tables in a SQL database: a target whose cycles stay readable. */
public interface SqlTarget extends CopyTarget, Tier {}
