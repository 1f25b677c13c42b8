package org.archivar.launcher.offline;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;
import org.archivar.core.audit.AuditChain;
import org.archivar.core.store.disk.LocalDisk;

/** The audit trail in the embedded catalogue of a data folder. */
public final class EmbeddedAuditTrail {
  private EmbeddedAuditTrail() {}

  /**
   * The file that the server writes when the catalogue is in PostgreSQL. It holds the database's
   * URL.
   */
  public static Path movedNote(Path data) {
    return file(data).resolveSibling("moved.txt");
  }

  static Path file(Path data) {
    return data.resolve("catalogue").resolve("archivar.mv.db");
  }

  /**
   * Why the audit trail cannot be checked here. On Windows, a running server's lock keeps readers
   * out too.
   */
  static Optional<String> obstacle(Path data) throws IOException {
    if (Files.exists(movedNote(data))) {
      return Optional.of("in PostgreSQL");
    }
    if (File.separatorChar == '\\' && Files.exists(file(data))) {
      try (FileChannel channel = FileChannel.open(file(data))) {
        if (channel.tryLock(0, Long.MAX_VALUE, true) == null) {
          return Optional.of("locked by the running server");
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Checks a copy of the database, since a running server has the file locked and opening it may
   * change it.
   */
  static AuditChain check(Path data) throws IOException, SQLException {
    Path scratch = Files.createTempDirectory("archivar-audit");
    try {
      Files.copy(file(data), scratch.resolve("copy.mv.db"));
      try (java.sql.Connection database =
              java.sql.DriverManager.getConnection(
                  "jdbc:h2:"
                      + scratch.resolve("copy")
                      + ";IFEXISTS=TRUE;DB_CLOSE_DELAY=0;LAZY_QUERY_EXECUTION=TRUE");
          java.sql.Statement query = database.createStatement();
          java.sql.ResultSet rows =
              query.executeQuery(
                  "SELECT id, done, actor, act, subject, reason, oldstate, newstate, hash FROM"
                      + " archivar_audit ORDER BY id")) {
        AuditChain chain = new AuditChain();
        while (rows.next()) {
          chain.check(
              new AuditChain.Row(
                  rows.getLong(1),
                  rows.getLong(2),
                  rows.getString(3),
                  rows.getString(4),
                  rows.getString(5),
                  rows.getString(6),
                  rows.getString(7),
                  rows.getString(8)),
              rows.getString(9));
        }
        return chain;
      }
    } finally {
      LocalDisk.deleteTree(scratch);
    }
  }
}
