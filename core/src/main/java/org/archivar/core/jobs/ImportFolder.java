package org.archivar.core.jobs;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.catalogue.Job;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.LocalDisk;

/**
 * Holds the files being imported. A job's samples wait in a file that has the job's id as its name.
 */
public record ImportFolder(Path root) {

  public Path ofJob(String id) {
    return root.resolve(id);
  }

  public Path scratchFile() throws IOException {
    new LocalDisk().createFolder(root);
    return root.resolve(UUID.randomUUID() + ".tmp");
  }

  /**
   * Deletes the file if it can. On Windows a virus scanner may hold it; the next start then sweeps
   * it.
   */
  public static void discard(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      System.getLogger(ImportFolder.class.getName())
          .log(System.Logger.Level.WARNING, "An import's file stays until the next start", e);
    }
  }

  /** Syncs the file and gives it the job's name, so that it outlasts a power cut. */
  public void handOver(Path staged, Job job) throws IOException {
    try (FileChannel file = FileChannel.open(staged, StandardOpenOption.WRITE)) {
      file.force(true);
    }
    Disk disk = new LocalDisk();
    disk.rename(staged, ofJob(job.id()));
    disk.syncName(ofJob(job.id()));
  }

  /** Deletes what a crash has left, but for the files of jobs that can go on. */
  public void sweep(List<Job> jobs) throws IOException {
    if (!Files.isDirectory(root)) {
      return;
    }
    Set<Path> needed =
        jobs.stream()
            .filter(job -> job.state() != Job.State.COMPLETED)
            .map(job -> ofJob(job.id()))
            .collect(Collectors.toSet());
    try (Stream<Path> files = Files.list(root)) {
      for (Path file :
          files.filter(each -> Files.isRegularFile(each) && !needed.contains(each)).toList()) {
        Files.delete(file);
      }
    }
  }
}
