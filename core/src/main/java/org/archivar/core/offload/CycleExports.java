package org.archivar.core.offload;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HexFormat;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.Sha256;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Selection;
import org.archivar.core.query.Answer;
import org.archivar.core.query.Warning;
import org.archivar.core.store.ClosedCycle;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.DiskFile;
import org.jspecify.annotations.Nullable;

/** Writes the samples of a cycle in an export format, and names and checks such files. */
final class CycleExports {
  private static final int BUFFER_BYTES = 1 << 20;
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss[.SSS]X");

  /** Writes an answer in one format. */
  @FunctionalInterface
  interface Encoder {
    void write(Answer answer, OutputStream out) throws IOException;
  }

  private CycleExports() {}

  /** A file is named after the start of its cycle in UTC, which no two cycles share. */
  static String nameOf(ClosedCycle cycle) {
    return Times.format(cycle.span().start()).replaceAll("[-:]|\\.000", "");
  }

  /** The start of the cycle that the file is named after; null for any other name. */
  static @Nullable Long startOf(String file, String extension) {
    try {
      return file.endsWith("." + extension)
          ? NAME.parse(file.substring(0, file.lastIndexOf('.')), Instant::from).toEpochMilli()
          : null;
    } catch (DateTimeParseException foreign) {
      return null;
    }
  }

  static Selection within(Span span) {
    return Selection.of(List.of(), Times.format(span.start()), Times.format(span.end()), null);
  }

  /**
   * Writes the draft, and returns its SHA-256 once it is durable and has read back as it was
   * written.
   */
  static String write(Disk disk, Path draft, Answer samples, Encoder encoder) throws IOException {
    MessageDigest written = Sha256.digest();
    disk.createFolder(requireNonNull(draft.getParent()));
    try (DiskFile file = disk.create(draft)) {
      try (OutputStream out =
          new BufferedOutputStream(
              new DigestOutputStream(file.asStream(), written), BUFFER_BYTES)) {
        encoder.write(samples, out);
      } catch (Refusal refusal) {
        throw new IOException(refusal.getMessage(), refusal);
      }
      requireWhole(samples);
      file.sync();
    }
    String digest = HexFormat.of().formatHex(written.digest());
    if (!digest.equals(digestOf(disk, draft))) {
      throw new IOException(draft + " does not read back as it was written");
    }
    return digest;
  }

  /**
   * Withholds a cycle that was read with a warning. Pending figures do no harm: when they come, the
   * cycle gets a new version and is copied again.
   */
  static void requireWhole(Answer read) throws CopyWithheld {
    for (Warning warning : read.warnings()) {
      if (!warning.kind().equals("pending")) {
        throw new CopyWithheld(warning.detail());
      }
    }
  }

  static String digestOf(Disk disk, Path path) throws IOException {
    MessageDigest digest = Sha256.digest();
    try (DiskFile file = disk.open(path)) {
      for (long at = 0; at < file.size(); at += BUFFER_BYTES) {
        digest.update(file.read(at, (int) Math.min(BUFFER_BYTES, file.size() - at)));
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
