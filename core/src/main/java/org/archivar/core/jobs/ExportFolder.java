package org.archivar.core.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.Job;
import org.archivar.core.catalogue.Transaction;
import org.archivar.core.export.Export;
import org.archivar.core.export.ExportName;
import org.archivar.core.store.disk.Disk;

/**
 * Gives each export job a name of its own in the export folder, and knows which job a file belongs
 * to.
 */
public final class ExportFolder {
  private final Path root;
  private final Catalogue catalogue;
  private final JobQueue jobs;

  public ExportFolder(Path root, Catalogue catalogue, JobQueue jobs) {
    this.root = root;
    this.catalogue = catalogue;
    this.jobs = jobs;
  }

  /**
   * Starts a job under the first free number of the export's name.
   *
   * @param exactName refuses the job if the name is taken, instead of numbering it
   * @param alongside is committed together with the job
   */
  synchronized Job launch(
      String archive, Export export, boolean exactName, Consumer<Transaction> alongside) {
    ExportName name = export.name();
    int number = 1;
    while (isTaken(name.numbered(number))) {
      if (exactName) {
        throw Refusal.conflict(
            "the export folder has or awaits a file "
                + Refusal.quote(name.numbered(number))
                + "; give another name, or delete its job");
      }
      number++;
    }
    return jobs.launch(
        jobs.create(JobKind.EXPORT, archive, export.request()).withFile(name.numbered(number)),
        alongside);
  }

  /** The name is free again when someone has taken the finished file away. */
  private boolean isTaken(String name) {
    return Files.exists(pathOf(name), LinkOption.NOFOLLOW_LINKS)
        || catalogue.jobsWriting(name).stream().anyMatch(job -> job.state() != Job.State.COMPLETED);
  }

  Path pathOf(String name) {
    try {
      return root.resolve(name);
    } catch (InvalidPathException e) {
      throw Refusal.invalid(
          "the server's locale cannot name a file "
              + Refusal.quote(name)
              + "; run it in a UTF-8 locale, or give a fileName in ASCII");
    }
  }

  /** The file that the job has made, unless it is gone or its name has passed to a later job. */
  public Optional<Path> fileOf(Job job) {
    String name = job.file();
    return name == null
            || job.state() != Job.State.COMPLETED
            || catalogue.jobsWriting(name).stream()
                .anyMatch(other -> name.equals(other.file()) && other.created() > job.created())
        ? Optional.empty()
        : Optional.of(pathOf(name)).filter(Files::exists);
  }

  /** Deletes the file or the draft of an ended job, but never the file of another job. */
  public synchronized void clear(Job job) throws IOException {
    Optional<Path> file = fileOf(job);
    if (file.isPresent()) {
      Files.deleteIfExists(file.get());
    } else if (job.file() != null && job.state() != Job.State.COMPLETED) {
      Files.deleteIfExists(Disk.draftOf(pathOf(job.file())));
    }
  }
}
