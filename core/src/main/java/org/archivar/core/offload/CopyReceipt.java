package org.archivar.core.offload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.core.store.ClosedCycle;
import org.archivar.core.store.disk.Disk;
import org.jspecify.annotations.Nullable;

/**
 * The file that says which version of a cycle a target has in an export format. It is written after
 * the copy.
 *
 * @param digests the SHA-256 of each file by its date; the key is "" if the cycle is not split by
 *     date
 */
record CopyReceipt(long version, NavigableMap<String, String> digests, long samples, String owner) {
  private static final Pattern FRAME =
      Pattern.compile("version (-?\\d{1,19})\n((?s:.*))samples (\\d{1,18})\nowner (.+)\n");
  private static final Pattern DIGEST =
      Pattern.compile("sha256 (\\w+)(?: (\\d{4}-\\d\\d-\\d\\d))?");

  CopyReceipt(ClosedCycle cycle, NavigableMap<String, String> digests, String owner) {
    this(cycle.version(), digests, cycle.samples(), owner);
  }

  /** Returns null if the file is missing or damaged. */
  static @Nullable CopyReceipt read(Disk disk, Path file) throws IOException {
    Matcher frame = FRAME.matcher(disk.exists(file) ? new String(disk.readAll(file), UTF_8) : "");
    if (!frame.matches()) {
      return null;
    }
    NavigableMap<String, String> digests = new TreeMap<>();
    for (String line : frame.group(2).lines().toList()) {
      Matcher digest = DIGEST.matcher(line);
      if (!digest.matches()) {
        return null;
      }
      digests.put(requireNonNullElse(digest.group(2), ""), digest.group(1));
    }
    return new CopyReceipt(
        new BigInteger(frame.group(1)).longValue(),
        digests,
        Long.parseLong(frame.group(3)),
        frame.group(4));
  }

  void write(Disk disk, Path file) throws IOException {
    StringBuilder text = new StringBuilder("version " + version + "\n");
    digests.forEach(
        (date, digest) -> text.append(("sha256 " + digest + " " + date).strip()).append('\n'));
    text.append("samples " + samples + "\nowner " + owner + "\n");
    disk.writeAll(file, text.toString().getBytes(UTF_8));
  }

  /**
   * Whether the cycle may replace the copy. Not every format reads back exactly, so the receipt
   * decides.
   */
  boolean allowsReplacingBy(ClosedCycle cycle, String identity) {
    return CycleVersions.isSameOrPurged(cycle, version, samples)
        || (samples < cycle.samples() && owner.equals(identity));
  }
}
