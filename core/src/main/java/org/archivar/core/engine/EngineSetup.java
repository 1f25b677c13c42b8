package org.archivar.core.engine;

import java.nio.file.Path;
import java.util.List;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.live.Stage;
import org.archivar.core.offload.SqlTargets;
import org.archivar.core.recording.Cluster;
import org.archivar.core.recording.RecordingServices;
import org.archivar.core.store.Storage;

/**
 * What the server supplies to its {@link Historian}.
 *
 * @param folder holds one folder for each archive
 * @param databases the SQL tables to which archives offload
 * @param stages the steps between the process image and the recorders, in their order
 */
public record EngineSetup(
    Path folder,
    Storage storage,
    TimeSource time,
    RecordingServices recording,
    SqlTargets databases,
    Cluster cluster,
    List<Stage> stages) {}
