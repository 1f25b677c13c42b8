package org.archivar.core.model;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.regex.Pattern;
import org.archivar.core.base.time.Step;
import org.archivar.core.base.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * How long an archive keeps its closed cycles, and what becomes of them.
 *
 * @param retention null for no limit; of length 0 to keep only the open cycle
 * @param maxFiles 0 for no limit
 * @param maxBytes 0 for no limit
 * @param atClose whether cycles are offloaded as soon as they close, and not only when they expire
 * @param copyTo the folder of a mirror
 */
public record RetentionPolicy(
    @Nullable Step retention,
    int maxFiles,
    long maxBytes,
    Offload offload,
    boolean atClose,
    @Nullable Path copyTo) {
  /** Where expired cycles go. */
  public sealed interface Offload {}

  /** Expired cycles are deleted. */
  public record Delete() implements Offload {}

  /** The files of expired cycles move into a folder. */
  public record Files(Path folder) implements Offload {}

  /** Expired cycles go into a Parquet lake, which the archives of many projects may share. */
  public record Lake(Path folder, String project) implements Offload {
    /**
     * The characters that Hive escapes. The three that it adds on Windows are included, since the
     * lake may be on a share.
     */
    private static final Pattern RESERVED =
        Pattern.compile("[\\p{Cntrl}\"#%'*/:=?\\\\{\\[\\]^<>|]|[. ]\\z");

    /** The name of the project's folder. Windows would drop a last dot or blank. */
    public String partition() {
      return "project="
          + RESERVED
              .matcher(project)
              .replaceAll(found -> "%%%02X".formatted((int) found.group().charAt(0)));
    }
  }

  /** Expired cycles go into a folder, in an export format that makes no lake. */
  public record Format(String format, Path folder) implements Offload {}

  /**
   * Expired cycles go into a database, from which they stay readable.
   *
   * @param dataSource the JNDI name of a data source of the server; null if there is a URL
   * @param prefix what the tables' names begin with
   */
  public record Sql(
      @Nullable String dataSource,
      @Nullable String url,
      @Nullable String user,
      @Nullable String password,
      String prefix)
      implements Offload {
    /** Leaves out the URL's parameters, which may hold a password. */
    @Override
    public String toString() {
      return dataSource != null ? dataSource : String.valueOf(url).replaceFirst("[?;].*", "");
    }
  }

  public boolean expires() {
    return retention != null || maxFiles > 0 || maxBytes > 0;
  }

  /** Cycles that end by this time are too old. */
  public long tooOld(long now, ZoneId zone) {
    return retention == null
        ? Times.BEGIN
        : retention.nominal() == 0 ? Times.END : retention.after(now, -1, zone);
  }
}
