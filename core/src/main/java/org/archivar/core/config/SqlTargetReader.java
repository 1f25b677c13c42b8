package org.archivar.core.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.archivar.core.keys.Key.Trait.ADMIN_ONLY;
import static org.archivar.core.keys.Key.Trait.GUARDS_SECRET;
import static org.archivar.core.keys.Key.Trait.SECRET;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Pattern;
import org.archivar.core.config.common.PlantTypes;
import org.archivar.core.config.common.SecretReference;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.Types;
import org.archivar.core.model.RetentionPolicy;

/** Reads the keys that name a database, for an offload, a saved export or a request. */
public final class SqlTargetReader {
  /**
   * A password as a parameter, or before the host as in {@code //user:password@} and Oracle's
   * {@code :user/password@}.
   */
  private static final Pattern PASSWORD_IN_URL =
      Pattern.compile(
          "(?i)[?&;:,(]\\s*\\w*(password|pwd)\\s*=|//[^/?;:@]*:[^/?;@]*@|:\\w+/[^/?;@]+@");

  private static final int MAX_PREFIX_BYTES = 45;

  private static final Key<String> URL =
      Key.of(
              "url",
              Types.STRING.withPattern("^jdbc:.*$"),
              "URL",
              "URL",
              "A JDBC URL, without the password.")
          .with(GUARDS_SECRET);
  private static final Key<String> DATA_SOURCE =
      Key.of(
              "dataSource",
              Types.STRING,
              "Data source",
              "Datenquelle",
              "The JNDI name of a data source, in place of url.")
          .with(ADMIN_ONLY);
  private static final Key<String> USER =
      Key.of("user", Types.TEXT, "User", "Benutzer", "The database's user.").with(GUARDS_SECRET);
  private static final Key<String> PASSWORD =
      Key.of("password", Types.TEXT, "Password", "Passwort", "The user's password.").with(SECRET);
  private static final Key<String> TABLE_PREFIX =
      Key.of(
          "tablePrefix",
          Types.TEXT.checked(PlantTypes::name),
          "Prefix of tables",
          "Tabellenpräfix",
          "What the tables' names begin with. Default: the project, and for an export _EXPORT after"
              + " it.");

  static final KeyGroup KEYS =
      KeyGroup.of(
          "database",
          "The database that an export goes to, in place of a file.",
          URL,
          DATA_SOURCE,
          USER,
          PASSWORD,
          TABLE_PREFIX);

  private SqlTargetReader() {}

  /** The default prefix of an export's tables, which keeps them apart from those of an offload. */
  public static String exportPrefix(String project) {
    return project + "_EXPORT";
  }

  /** Reads a database that a request names, and throws if anything is wrong with it. */
  public static RetentionPolicy.Sql read(JsonNode target, String defaultPrefix) {
    Faults faults = new Faults();
    Fields fields = new Fields(KEYS, target, "", faults::add);
    RetentionPolicy.Sql sql = read(fields, defaultPrefix);
    fields.refuseRest();
    faults.throwIfAny();
    return sql;
  }

  static RetentionPolicy.Sql read(Fields fields, String defaultPrefix) {
    RetentionPolicy.Sql sql =
        new RetentionPolicy.Sql(
            fields.find(DATA_SOURCE).orElse(null),
            fields.find(URL).orElse(null),
            fields.find(USER).orElse(null),
            fields.find(PASSWORD).orElse(null),
            fields.find(TABLE_PREFIX).orElse(defaultPrefix));
    if ((sql.dataSource() == null) == (sql.url() == null)
        || (sql.url() != null && !sql.url().startsWith("jdbc:"))) {
      fields.fault(URL, "give either a JDBC url or the JNDI name of a dataSource");
    } else if (sql.url() != null && PASSWORD_IN_URL.matcher(sql.url()).find()) {
      fields.fault(
          URL, "may not hold the password, since anyone may read it; use the key password");
    } else if (sql.dataSource() != null && !sql.dataSource().matches("(java:)?[\\w./-]+")) {
      fields.fault(DATA_SOURCE, "is not the name of one of this server's, such as jdbc/history");
    }
    if (sql.dataSource() != null) {
      fields.refuse("a data source has its own login", USER, PASSWORD);
    }
    SecretReference.refuse(fields, PASSWORD);
    if (sql.prefix().getBytes(UTF_8).length > MAX_PREFIX_BYTES) {
      fields.fault(
          TABLE_PREFIX,
          "the project's name, or this in its place, may have " + MAX_PREFIX_BYTES + " bytes");
    }
    return sql;
  }
}
