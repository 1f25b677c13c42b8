package org.archivar.core.recording;

import java.util.List;
import java.util.stream.Collectors;
import org.archivar.core.live.ProcessImage;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Variable;
import org.archivar.core.store.ArchiveProfile;
import org.archivar.core.store.ArchiveStore;

/** The settings under which an archive records now. It keeps the archive's store informed. */
final class CurrentSettings {
  private final ArchiveStore store;
  private final ProcessImage image;
  private String project;
  private volatile Archive archive;
  private List<String> fileNameVariables;

  CurrentSettings(String project, Archive archive, ArchiveStore store, ProcessImage image) {
    this.project = project;
    this.archive = archive;
    this.store = store;
    this.image = image;
    fileNameVariables = archive.fileName().variables();
  }

  static ArchiveProfile profile(String project, Archive archive, long runSince) {
    return new ArchiveProfile(
        project,
        archive.id(),
        archive.name(),
        archive.zone(),
        archive.cycles().calendarOfRun(runSince),
        archive.folder(),
        archive.fileName());
  }

  String project() {
    return project;
  }

  /** Any thread may call this, without the engine's lock. */
  Archive archive() {
    return archive;
  }

  void replace(String nextProject, Archive next, long runSince) {
    project = nextProject;
    archive = next;
    fileNameVariables = next.fileName().variables();
    applyToStore(runSince);
  }

  /** The store needs the start of the run too, because each run may be a cycle. */
  void applyToStore(long runSince) {
    store.appender().follow(profile(project, archive, runSince));
    store
        .pushes()
        .setFormerNames(
            archive.variables().stream()
                .filter(variable -> !variable.formerNames().isEmpty())
                .collect(Collectors.toMap(Variable::name, Variable::formerNames)));
  }

  /** Gives the cycle at the time the current values of the variables in its file's name. */
  void labelOpenCycle(long time) {
    if (!fileNameVariables.isEmpty()) {
      store
          .appender()
          .label(
              time,
              fileNameVariables.stream()
                  .collect(Collectors.toMap(name -> name, image::text, (one, same) -> one)));
    }
  }
}
