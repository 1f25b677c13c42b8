package org.archivar.core.server;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.AuditTrail;
import org.archivar.core.jobs.ExportJobs;
import org.archivar.core.model.Action;
import org.archivar.core.model.SavedExport;
import org.archivar.core.plant.ArchiveRuns;
import org.archivar.core.plant.PlcAccess;
import org.archivar.core.plant.Webhooks;
import org.archivar.core.recording.ActionRunner;
import org.archivar.core.recording.RecordingAudit;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the actions at the start or end of an archive, and audits what the plant does to
 * archives by itself.
 */
record ArchiveActions(
    ArchiveRuns runs,
    PlcAccess access,
    ExportJobs exports,
    Webhooks webhooks,
    AuditTrail audit,
    Platform platform)
    implements ActionRunner, RecordingAudit {
  @Override
  public void perform(String actor, Action action, ObjectNode message) {
    if (action instanceof Action.Write write) {
      access.write(actor, Map.of(write.variable(), write.value()));
    } else if (action instanceof Action.Switch other && other.start()) {
      runs.start(actor, other.archive(), null, Map.of());
    } else if (action instanceof Action.Switch other) {
      runs.stop(actor, other.archive());
    } else if (action instanceof Action.RunExport export) {
      runExport(exports.saved(export.name()), message);
    } else if (action instanceof Action.Webhook webhook) {
      webhooks.post(webhook, message);
    }
  }

  private void runExport(SavedExport export, ObjectNode message) {
    while (!platform.isReady()) {
      if (!platform.sleeper().sleep(100)) {
        throw Refusal.conflict("the server went down before it was ready to run jobs");
      }
    }
    try {
      exports.runForEvent(export, message);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void archiveSwitched(String actor, String archive, boolean running) {
    runs.saveSwitch(actor, archive, running);
  }

  @Override
  public void record(String actor, String action, String archive, @Nullable JsonNode what) {
    audit.record(audit.entry(actor, action, archive, what, null));
  }
}
