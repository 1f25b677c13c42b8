package org.archivar.ejb.plant;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.archivar.core.base.Refusal;
import org.archivar.core.export.Export;
import org.archivar.core.export.ExportName;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.store.disk.Disk;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.remote.Remotes;

/** Gives each export job a name of its own in the export folder, and knows whose a file is. */
@ApplicationScoped
public class ExportFolder {
  @Inject private Remotes remotes;
  @Inject private Catalogue catalogue;
  @Inject private Launcher launcher;

  public Export check(String archive, ExportRequest request) throws IOException {
    return remotes.network().export(archive, request);
  }

  /** For a caller, who is told if the given name is taken. */
  public Job launch(String archive, ExportRequest request) throws IOException {
    // Outside the lock, since a remote may take long.
    return launch(archive, check(archive, request));
  }

  private synchronized Job launch(String archive, Export export) {
    String name = export.name().numbered(1);
    if (export.request().options().has(ExportOption.FILE_NAME) && isTaken(name)) {
      throw Refusal.conflict(
          "the export folder has or awaits a file "
              + Refusal.quote(name)
              + "; give another name, or delete its job");
    }
    return launcher.launch(job(archive, export));
  }

  /**
   * For a saved export, whose files are numbered.
   *
   * @param alongside is committed together with the job
   */
  public Job launchSaved(String archive, ExportRequest request, Consumer<EntityManager> alongside)
      throws IOException {
    Export export = check(archive, request);
    synchronized (this) {
      return launcher.launch(job(archive, export), alongside);
    }
  }

  private Job job(String archive, Export export) {
    ExportName name = export.name();
    int number = 1;
    while (isTaken(name.numbered(number))) {
      number++;
    }
    return new Job("export", archive, export.request()).making(name.numbered(number));
  }

  /** The name is free again when someone has taken the finished file away. */
  private boolean isTaken(String name) {
    return Files.exists(pathOf(name), LinkOption.NOFOLLOW_LINKS)
        || makersOf(name).stream().anyMatch(job -> job.state() != Job.State.COMPLETED);
  }

  private static Path pathOf(String name) {
    try {
      return DataFolder.exports().resolve(name);
    } catch (InvalidPathException e) {
      throw Refusal.invalid(
          "the server's locale cannot name a file "
              + Refusal.quote(name)
              + "; run it in a UTF-8 locale, or give a fileName in ASCII");
    }
  }

  /** Whatever the case, which some file systems ignore. */
  private List<Job> makersOf(String name) {
    return catalogue.read(
        manager ->
            manager
                .createQuery(
                    "select j from Job j where lower(j.fileName) = lower(:name) and j.node = :node",
                    Job.class)
                .setParameter("node", catalogue.node())
                .setParameter("name", name)
                .getResultList());
  }

  /** The file that the job has made, unless it is gone or its name has passed to a later job. */
  public Optional<Path> fileOf(Job job) {
    String name = job.file();
    return name == null
            || job.state() != Job.State.COMPLETED
            || makersOf(name).stream()
                .anyMatch(other -> name.equals(other.file()) && other.created() > job.created())
        ? Optional.empty()
        : Optional.of(pathOf(name)).filter(Files::exists);
  }

  /** Deletes what an ended job has made, and nothing of another's. */
  public synchronized void clear(Job job) throws IOException {
    Optional<Path> file = fileOf(job);
    if (file.isPresent()) {
      Files.deleteIfExists(file.get());
    } else if (job.file() != null && job.state() != Job.State.COMPLETED) {
      Files.deleteIfExists(Disk.draftOf(pathOf(job.file())));
    }
  }
}
