package org.archivar.core.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Step;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.model.RetentionPolicy;
import org.jspecify.annotations.Nullable;

/** Reads an archive's retention, offload and mirror. */
public final class RetentionPolicyReader {
  private static final Pattern BYTES = Pattern.compile("(\\d{1,15}) ?(?:([KMGT])(i?)B)?");

  /**
   * As a parameter, or before the host as in {@code //user:password@} and Oracle's {@code
   * :user/password@}.
   */
  private static final Pattern PASSWORD_IN_URL =
      Pattern.compile(
          "(?i)[?&;:,(]\\s*\\w*(password|pwd)\\s*=|//[^/?;:@]*:[^/?;@]*@|:\\w+/[^/?;@]+@");

  private static final int MAX_FOLDER_NAME = 255;

  private RetentionPolicyReader() {}

  static RetentionPolicy read(Fields archive, String project) {
    Fields offload = archive.object("offload");
    RetentionPolicy keeping =
        new RetentionPolicy(
            archive
                .parsed(
                    "retention",
                    text -> text.matches("0|PT?0+[YMWDHS]") ? new Step(0, 0) : Step.parse(text))
                .orElse(null),
            archive.number("maxFiles", 1, Integer.MAX_VALUE, 0),
            archive.parsed("maxBytes", RetentionPolicyReader::bytes).orElse(0L),
            archive.has("offload") ? target(offload, project) : new RetentionPolicy.Delete(),
            offload.choice("when", "expiry", "close").equals("close"),
            archive.parsed("copyTo", ArchiveReader::absolutePath).orElse(null));
    if (!offload.isFaulty("to")) {
      offload.refuseRest();
    }
    if (keeping.atClose() && keeping.offload() instanceof RetentionPolicy.Delete) {
      offload.fault(
          "when", "has no effect without a target; retention: PT0S keeps only the open cycle");
    } else if (archive.has("offload") && !keeping.atClose() && !keeping.expires()) {
      archive.fault(
          "offload", "has no effect without retention, maxFiles, maxBytes or when: close");
    }
    Stream.of("retention", "maxFiles", "maxBytes", "offload", "copyTo")
        .filter(key -> archive.has(key) && archive.has("ring"))
        .forEach(key -> archive.fault(key, "a ring has its own limit"));
    return keeping;
  }

  private static long bytes(String text) {
    Matcher size = BYTES.matcher(text);
    double bytes =
        !size.matches()
            ? 0
            : Double.parseDouble(size.group(1))
                * (size.group(2) == null
                    ? 1
                    : Math.pow(
                        size.group(3).isEmpty() ? 1000 : 1024, "KMGT".indexOf(size.group(2)) + 1));
    if (bytes < 1) {
      throw Refusal.invalid(Refusal.quote(text) + " is not a size such as 500000, 200MB or 10GiB");
    }
    return (long) bytes;
  }

  private static RetentionPolicy.Offload target(Fields offload, String project) {
    offload.require("to");
    String to =
        offload.choice(
            "to",
            Stream.concat(
                    Stream.of("delete", "files", "sql"),
                    Stream.of(ExportFormat.values()).map(ExportFormat::label))
                .toArray(String[]::new));
    if (to.equals("delete") || to.equals("sql")) {
      return to.equals("sql") ? sql(offload, project) : new RetentionPolicy.Delete();
    }
    offload.require("folder");
    Path folder = offload.parsed("folder", ArchiveReader::absolutePath).orElse(Path.of(""));
    if (to.equals("files")) {
      return new RetentionPolicy.Files(folder);
    }
    if (ExportFormat.named(to) == ExportFormat.PARQUET) {
      return lake(offload, new RetentionPolicy.Lake(folder, project));
    }
    if (!ExportFormat.named(to).isLossless() && !offload.flag("acceptLoss")) {
      offload.fault(
          "acceptLoss",
          "must be true, since "
              + to
              + " does not import back exactly; csv, xml, json and parquet do");
    }
    return new RetentionPolicy.Format(to, folder);
  }

  private static RetentionPolicy.Lake lake(Fields offload, RetentionPolicy.Lake lake) {
    try {
      if (Path.of(lake.partition()).toString().getBytes(UTF_8).length > MAX_FOLDER_NAME) {
        offload.fault("to", "the project's name is too long for a folder of the lake; shorten it");
      }
    } catch (InvalidPathException e) {
      offload.fault(
          "to",
          "the project's name cannot be that of a folder of the lake; start the server in a UTF-8"
              + " locale");
    }
    return lake;
  }

  /** What the tables of an export begin with by default, so that they are not an offload's. */
  public static String exportPrefix(String project) {
    return project + "_EXPORT";
  }

  /** A database that a request names. */
  public static RetentionPolicy.Sql sql(JsonNode target, String project) {
    List<InvalidConfiguration.Fault> faults = new ArrayList<>();
    Fields fields = new Fields(target, "", faults);
    RetentionPolicy.Sql sql = sql(fields, project);
    fields.refuseRest();
    if (!faults.isEmpty()) {
      throw new InvalidConfiguration(faults);
    }
    return sql;
  }

  static RetentionPolicy.Sql sql(Fields fields, String project) {
    Function<String, @Nullable String> text =
        key -> fields.parsed(key, value -> value).orElse(null);
    RetentionPolicy.Sql sql =
        new RetentionPolicy.Sql(
            text.apply("dataSource"),
            text.apply("url"),
            text.apply("user"),
            text.apply(Secrets.PASSWORD),
            fields.parsed("tablePrefix", ConfigReader::name).orElse(project));
    if ((sql.dataSource() == null) == (sql.url() == null)
        || (sql.url() != null && !sql.url().startsWith("jdbc:"))) {
      fields.fault("url", "give either a JDBC url or the JNDI name of a dataSource");
    } else if (sql.url() != null && PASSWORD_IN_URL.matcher(sql.url()).find()) {
      fields.fault(
          "url", "may not hold the password, since anyone may read it; use the key password");
    } else if (sql.dataSource() != null && !sql.dataSource().matches("(java:)?[\\w./-]+")) {
      fields.fault("dataSource", "is not the name of one of this server's, such as jdbc/history");
    }
    Stream.of("user", Secrets.PASSWORD)
        .filter(key -> sql.dataSource() != null && fields.has(key))
        .forEach(key -> fields.fault(key, "a data source has its own login"));
    Secrets.refuseReference(fields);
    if (sql.prefix().getBytes(UTF_8).length > 45) {
      fields.fault("tablePrefix", "the project's name, or this in its place, may have 45 bytes");
    }
    return sql;
  }
}
