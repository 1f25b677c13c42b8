package org.archivar.core.recording;

import org.archivar.core.tasks.TaskLanes;

/**
 * What the server does for the recorders. Under the engine lock, a recorder only submits tasks to
 * the lanes; those tasks use the other services.
 */
public record RecordingServices(
    TaskLanes lanes,
    PlcHandshake plc,
    Quarantine quarantine,
    ActionRunner actions,
    RecordingAudit audit) {}
