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

/** Writes a cycle's samples in an export format, and knows such files by their SHA-256. */
final class Exports {
  private static final int PIECE = 1 << 20;
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss[.SSS]X");

  /** Writes an answer in one format. */
  @FunctionalInterface
  interface Encoder {
    void write(Answer answer, OutputStream out) throws IOException;
  }

  private Exports() {}

  /** The start in UTC, which no two cycles share. */
  static String nameOf(ClosedCycle cycle) {
    return Times.format(cycle.span().start()).replaceAll("[-:]|\\.000", "");
  }

  /** Null unless the file is named after a cycle. */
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

  /** Returns the draft's digest when it is durable and has read back as it was written. */
  static String write(Disk disk, Path draft, Answer samples, Encoder encoder) throws IOException {
    MessageDigest written = Sha256.digest();
    disk.createFolder(requireNonNull(draft.getParent()));
    try (DiskFile file = disk.create(draft)) {
      try (OutputStream out =
          new BufferedOutputStream(new DigestOutputStream(file.asStream(), written), PIECE)) {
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

  /** Figures that are still to come change the cycle's version; a hole would stay. */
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
      for (long at = 0; at < file.size(); at += PIECE) {
        digest.update(file.read(at, (int) Math.min(PIECE, file.size() - at)));
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
