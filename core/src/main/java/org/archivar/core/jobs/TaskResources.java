package org.archivar.core.jobs;

import java.util.function.Supplier;
import org.archivar.core.plant.Plant;
import org.archivar.core.remote.ArchiveRouter;
import org.archivar.core.sql.SqlDatabases;

/** What the tasks of jobs work with. */
public record TaskResources(
    Plant plant,
    Supplier<ArchiveRouter> router,
    ExportFolder exports,
    ImportFolder imports,
    SqlDatabases databases) {}
