package org.archivar.core.engine;

import org.archivar.core.recording.RecordingHost;
import org.archivar.core.live.Stage;
import org.archivar.core.store.Storage;
import java.util.List;
import java.nio.file.Path;
import org.archivar.core.recording.RecordingServices;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.recording.Cluster;

/**
 * What the server supplies to its {@link Historian}.
 *
 * @param folder holds one folder for each archive
 * @param stages the steps between the process image and the recorders, in their order
 */
public record EngineSetup(
    Path folder,
    Storage storage,
    TimeSource time,
    RecordingServices recording,
    RecordingHost retention,
    Cluster cluster,
    List<Stage> stages) {}
