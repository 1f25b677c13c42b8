package org.archivar.core.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.base.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * Hashes the rows of the audit trail, each with the hash before it, and checks a trail row by row.
 */
public final class AuditChain {
  private static final int MOST_FAULTS = 100;

  /** A row as it is stored. {@code before} and {@code after} are JSON. */
  public record Row(
      long id,
      long time,
      String actor,
      String action,
      String subject,
      @Nullable String reason,
      @Nullable String before,
      @Nullable String after) {
    /**
     * Returns the SHA-256 over the previous hash and all fields. Each is written as its length in
     * bytes, a colon and its UTF-8. A missing field is written as a dash.
     */
    public String hashAfter(String previous) {
      String text =
          Stream.of(
                  previous,
                  Long.toString(id),
                  Long.toString(time),
                  actor,
                  action,
                  subject,
                  reason,
                  before,
                  after)
              .map(field -> field == null ? "-" : field.getBytes(UTF_8).length + ":" + field)
              .collect(Collectors.joining());
      return Sha256.hex(text);
    }
  }

  private final List<String> faults = new ArrayList<>();
  private long lastId;
  private long rows;
  private String head = "";

  /** Checks the next row. The rows must come in the order of their ids. */
  public void check(Row row, String hash) {
    if (faults.size() < MOST_FAULTS && row.id != lastId + 1) {
      faults.add("the audit rows " + (lastId + 1) + " to " + (row.id - 1) + " are missing");
    } else if (faults.size() < MOST_FAULTS && !row.hashAfter(head).equals(hash)) {
      faults.add("audit row " + row.id + ", or the hash of the one before it, has been changed");
    }
    lastId = row.id;
    head = hash;
    rows++;
  }

  public List<String> faults() {
    return List.copyOf(faults);
  }

  public long rows() {
    return rows;
  }

  /**
   * The hash of the last row. Only a copy of it that is kept elsewhere can show that the trail was
   * cut short, or rewritten from some row on.
   */
  public String head() {
    return head;
  }
}
