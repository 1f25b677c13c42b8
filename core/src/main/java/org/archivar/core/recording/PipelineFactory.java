package org.archivar.core.recording;

import org.archivar.core.model.Archive;

/** Makes an archive's pipelines from the parts that outlive each of them. */
record PipelineFactory(
    ClusterRole role,
    RecorderContext context,
    RecordingProgress progress,
    LoadCounters counters,
    LateSamples lateSamples,
    UncheckedTicks uncheckedTicks) {
  Pipeline create(Archive archive) {
    return new Pipeline(archive, this);
  }
}
