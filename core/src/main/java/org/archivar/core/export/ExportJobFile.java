package org.archivar.core.export;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.query.Position;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.LocalDisk;
import org.jspecify.annotations.Nullable;

/**
 * The file of an export job. It is written in pieces, under another name until it is complete. The
 * job goes on from a checkpoint if the file surely matches it, and otherwise starts again.
 */
public final class ExportJobFile implements Closeable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int PIECE_BYTES = 64 << 20;

  /**
   * What is durable so far. The job keeps this as JSON.
   *
   * @param cursor null once the file has its end
   * @param holes the warnings so far, which a restarted server would not find again
   */
  record Checkpoint(
      String outline,
      long length,
      long samples,
      @Nullable String cursor,
      Set<String> holes,
      List<String> losses) {}

  private final Export export;
  private final Path file;
  private final Path draft;
  private final FileChannel channel;
  private final SampleFileWriter samples;
  private final List<String> earlierLosses;
  private final boolean published;
  private Checkpoint durable;
  private long written;

  /** The checkpoint is null for a new job. */
  public ExportJobFile(Export export, Path file, @Nullable String checkpoint) throws IOException {
    this.export = export;
    this.file = file;
    draft = Disk.draftOf(file);
    new LocalDisk().createFolder(requireNonNull(file.getParent()));
    channel = FileChannel.open(draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      samples = export.open(new Tail());
      Checkpoint last = checkpoint == null ? null : JSON.readValue(checkpoint, Checkpoint.class);
      // A crash may have come between the move and the end of the job.
      published =
          last != null
              && last.cursor == null
              && channel.size() == 0
              && Files.exists(file)
              && Files.size(file) == last.length;
      if (last != null
          && last.cursor != null
          && samples.isAppendable()
          && last.outline.equals(export.outline())
          && last.length <= channel.size()) {
        durable = last;
        written = last.length;
        samples.resume(last.samples);
      } else if (last != null
          && last.cursor == null
          && (published || last.length == channel.size())) {
        durable = last;
      } else {
        durable = new Checkpoint(export.outline(), 0, 0, "", Set.of(), List.of());
        samples.start();
      }
      earlierLosses = durable.losses;
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** Writes a piece of at most so many samples. Returns false if there was nothing left to do. */
  public boolean advance(long limit) throws IOException {
    if (durable.cursor == null) {
      return false;
    }
    long full = written + PIECE_BYTES;
    Position next =
        export.answer().read(Position.of(durable.cursor), limit, () -> written < full, samples);
    Set<String> holes = new LinkedHashSet<>(durable.holes);
    holes.addAll(export.warnings());
    if (next == null) {
      samples.finish(List.copyOf(holes));
    } else {
      samples.flush();
    }
    channel.truncate(written).force(true);
    durable =
        new Checkpoint(
            durable.outline,
            written,
            samples.rows(),
            next == null ? null : next.cursor(),
            holes,
            Stream.concat(earlierLosses.stream(), samples.losses().stream()).toList());
    return true;
  }

  public String checkpoint() throws IOException {
    return JSON.writeValueAsString(durable);
  }

  public long samples() {
    return durable.samples;
  }

  public double progress() throws IOException {
    return durable.cursor == null ? 1 : export.answer().progress(Position.of(durable.cursor));
  }

  /** Gives the complete file its name, and returns the warnings about it. */
  public List<String> publish() throws IOException {
    close();
    if (published) {
      Files.delete(draft);
    } else {
      try {
        Files.move(draft, file);
      } catch (FileAlreadyExistsException e) {
        throw Refusal.conflict(
            "another "
                + Refusal.quote(String.valueOf(file.getFileName()))
                + " has appeared in the export folder; take it away, and resume the job");
      }
    }
    new LocalDisk().syncName(file);
    return Stream.concat(durable.holes.stream(), durable.losses.stream()).toList();
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      samples.close();
    }
  }

  /** Writes behind the valid bytes, over whatever an interrupted piece has left there. */
  private final class Tail extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      for (ByteBuffer rest = ByteBuffer.wrap(bytes, from, length); rest.hasRemaining(); ) {
        written += channel.write(rest, written);
      }
    }
  }
}
