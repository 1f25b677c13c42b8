package org.archivar.core.jobs;

import com.google.errorprone.annotations.Immutable;
import java.io.IOException;
import java.util.stream.Stream;
import org.archivar.core.catalogue.Job;
import org.archivar.core.catalogue.Role;

/** The kinds of job. Each has a job XML of its label in the {@code batch} module. */
public enum JobKind {
  EXPORT("export", Role.OPERATOR, 200, ExportTask::new),
  SQL_EXPORT("sqlExport", Role.ADMIN, 200, SqlExportTask::new),
  IMPORT("import", Role.OPERATOR, 200, ImportTask::new),
  REINDEX("reindex", Role.OPERATOR, 200, ReindexTask::new),
  RECOMPUTE("recompute", Role.ENGINEER, 200, RecomputeTask::new),
  /** Few are kept, since one comes with every cycle. */
  OFFLOAD("offload", Role.OPERATOR, 10, OffloadTask::new);

  @FunctionalInterface
  @Immutable
  private interface Opener {
    JobTask open(TaskResources resources, Job job) throws IOException;
  }

  private final String label;
  private final Role role;
  private final int completedKept;
  private final Opener opener;

  JobKind(String label, Role role, int completedKept, Opener opener) {
    this.label = label;
    this.role = role;
    this.completedKept = completedKept;
    this.opener = opener;
  }

  public static JobKind of(Job job) {
    return Stream.of(values())
        .filter(kind -> kind.label.equals(job.kind()))
        .findFirst()
        .orElseThrow();
  }

  /** The name that the catalogue stores and clients see. */
  public String label() {
    return label;
  }

  /** The role that may start or resume such a job. */
  public Role role() {
    return role;
  }

  /** How many completed jobs of this kind stay listed for each archive. */
  int completedKept() {
    return completedKept;
  }

  /** The job's task, ready to go on from its checkpoint. */
  JobTask open(TaskResources resources, Job job) throws IOException {
    return opener.open(resources, job);
  }
}
