package org.archivar.core.standby;

import org.archivar.core.access.Accounts;
import org.archivar.core.plant.ArchiveRuns;
import org.archivar.core.plant.ConnectionControl;
import org.archivar.core.plant.InternalValues;
import org.archivar.core.plant.PlantConfiguration;

/** The parts of a node that keep something of the shared catalogue in memory. */
public record SharedParts(
    PlantConfiguration configuration,
    ArchiveRuns runs,
    ConnectionControl connections,
    InternalValues values,
    Accounts accounts) {}
