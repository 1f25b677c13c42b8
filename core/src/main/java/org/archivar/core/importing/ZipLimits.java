package org.archivar.core.importing;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.archivar.core.base.Refusal;

/**
 * Unpacks a workbook once without keeping anything, to refuse one that would exhaust the memory or
 * the time of its reader.
 */
final class ZipLimits {
  private static final int MAX_RATIO = 200;
  private static final int MAX_PARTS = 10_000;
  private static final long ALWAYS_ALLOWED = 16 << 20;
  private static final long MAX_BYTES = 8L << 30;

  /** Shared strings and styles are held in memory; sheets are not. */
  private static final long MAX_HELD_BYTES = 64 << 20;

  private static final int MAX_TEXT_BYTES = 1 << 20;
  private static final int CELL_ADDRESS = (' ' << 24) | ('r' << 16) | ('=' << 8) | '"';

  private ZipLimits() {}

  static void check(Path file) throws IOException {
    long left = Math.min(MAX_BYTES, ALWAYS_ALLOWED + MAX_RATIO * Files.size(file));
    try (ZipFile zip = new ZipFile(file.toFile())) {
      require(zip.size() <= MAX_PARTS, "has more than " + MAX_PARTS + " parts");
      for (ZipEntry part : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(part)) {
          boolean xml = part.getName().endsWith(".xml") || part.getName().endsWith(".rels");
          left -=
              length(
                  in,
                  xml && !part.getName().contains("worksheets/")
                      ? Math.min(left, MAX_HELD_BYTES)
                      : left,
                  xml);
        }
      }
    }
  }

  private static long length(InputStream in, long limit, boolean xml) throws IOException {
    byte[] bytes = new byte[1 << 16];
    long length = 0;
    int text = 0;
    int lastFour = 0;
    int letters = -1;
    for (int read = in.read(bytes); read >= 0; read = in.read(bytes)) {
      length += read;
      require(length <= limit, "unpacks to too many bytes");
      for (int i = 0; xml && i < read; i++) {
        text = bytes[i] == '<' ? 0 : text + 1;
        lastFour = (lastFour << 8) | (bytes[i] & 0xFF);
        // The reader pads a row up to the column that a cell's address names.
        letters = lastFour == CELL_ADDRESS ? 0 : letters >= 0 && bytes[i] >= 'A' ? letters + 1 : -1;
        require(text <= MAX_TEXT_BYTES && letters <= 3, "has a cell beyond Excel's own limits");
      }
    }
    return length;
  }

  private static void require(boolean within, String otherwise) {
    if (!within) {
      throw new Refusal(Refusal.Reason.TOO_LARGE, "the workbook " + otherwise + "; save it as CSV");
    }
  }
}
