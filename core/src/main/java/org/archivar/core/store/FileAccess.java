package org.archivar.core.store;

import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.file.VariableTable;

/**
 * What it takes to read an archive's files: their disk, their shared tables, and the damage log.
 */
record FileAccess(Disk disk, VariableTable.Cache tables, DamageLog damage) {}
