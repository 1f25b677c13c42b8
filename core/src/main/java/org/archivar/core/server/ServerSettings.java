package org.archivar.core.server;

import org.archivar.core.plant.DataFolder;
import org.archivar.core.standby.StandbyOptions;

/**
 * How a server is started.
 *
 * @param heapBytes the size of the whole heap, of which the stores take a share
 * @param adminPassword empty to keep the saved password, or to make one at the first start
 */
public record ServerSettings(
    DataFolder data, long heapBytes, String adminPassword, StandbyOptions standby) {}
