package org.archivar.batch;

import static java.util.Objects.requireNonNull;

import jakarta.batch.api.chunk.AbstractItemWriter;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Serializable;
import java.util.List;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.LocalDisk;
import org.archivar.ejb.plant.DataFolder;
import org.jspecify.annotations.Nullable;

/** Appends pages to the draft of the file. The checkpoint is how much of it is on the disk. */
@Named
@Dependent
public class ExportWriter extends AbstractItemWriter {
  private record Written(long bytes, long samples) implements Serializable {}

  @Inject private CurrentJob job;

  private @Nullable RandomAccessFile draft;
  private Written written = new Written(0, 0);

  @Override
  public void open(@Nullable Serializable checkpoint) throws IOException {
    if (checkpoint != null) {
      written = (Written) checkpoint;
    }
    new LocalDisk().createFolder(DataFolder.exports());
    draft = new RandomAccessFile(Disk.draftOf(job.file()).toFile(), "rw");
    draft.setLength(written.bytes());
    draft.seek(written.bytes());
  }

  @Override
  public void writeItems(List<Object> items) throws IOException {
    for (Object item : items) {
      ExportReader.Page page = (ExportReader.Page) item;
      requireNonNull(draft).write(page.bytes());
      written =
          new Written(written.bytes() + page.bytes().length, written.samples() + page.samples());
    }
    requireNonNull(draft).getFD().sync();
    job.update(row -> row.progress(written.samples()));
  }

  @Override
  public Serializable checkpointInfo() {
    return written;
  }

  @Override
  public void close() throws IOException {
    if (draft != null) {
      draft.close();
    }
  }
}
