package org.archivar.ejb.pair;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.pair.NodeIdentity;
import org.archivar.ejb.access.Passwords;
import org.jspecify.annotations.Nullable;

/**
 * The row that names the leader. Its holder counts a beat up, and the other node takes over once it
 * has seen no beat for longer than the holder leads on one. Each measures that on its own clock
 * that never jumps, so no two clocks need agree. Not for several threads.
 */
final class Lease {
  /** How long the holder leads, from before its last beat. */
  static final long HELD = 5_000;

  /** How long a beat keeps the other node away. The difference lets writes on their way arrive. */
  private static final long RESPECTED = 6_500;

  /**
   * After a release, so that the leaders' times do not overlap where their clocks differ a little.
   */
  private static final long AFTER_RELEASE = 1_000;

  /** The pair as it was founded. */
  record Charter(NodeIdentity seat, String secret) {}

  private record Row(
      String first, String second, String secret, String holder, String holderNode, long beat) {}

  private final DataSource database;
  private final String node;
  private final TimeSource time;

  /** Of this process, since two could be started under one name. */
  private final String holder = UUID.randomUUID().toString();

  private @Nullable Row seen;
  private long seenSince;

  Lease(DataSource database, String node, TimeSource time) {
    this.database = database;
    this.node = node;
    this.time = time;
  }

  /** Founds the pair or takes a seat in it. */
  Charter join() throws SQLException {
    if (update(
        "INSERT INTO archivar_pair_lease VALUES (1, ?, '', ?, '', '', 0) ON CONFLICT DO NOTHING",
        node,
        Passwords.random())) {
      update("UPDATE archivar_job SET node = ? WHERE node = ''", node);
    }
    update(
        "UPDATE archivar_pair_lease SET second_node = ? WHERE second_node = '' AND first_node <> ?",
        node,
        node);
    Row row = look();
    if (!List.of(row.first, row.second).contains(node)) {
      throw Refusal.conflict(
          "this catalogue belongs to the pair of "
              + row.first
              + " and "
              + row.second
              + "; a server that replaces one of them takes its name");
    }
    return new Charter(
        row.first.equals(node) ? NodeIdentity.FIRST : NodeIdentity.SECOND, row.secret);
  }

  /** A single server on the catalogue of a pair would be a second leader. */
  void requireNoPair(boolean dissolve) throws SQLException {
    Row row = read();
    if (row == null) {
      return;
    }
    if (!dissolve) {
      throw Refusal.conflict(
          "this catalogue belongs to a standby pair; give --node and --partner, or --partner none"
              + " to dissolve it");
    }
    // A node that runs would take or renew the lease meanwhile.
    update(
        "DO 'BEGIN PERFORM pg_sleep("
            + (row.holder.isEmpty() ? 2 : RESPECTED / 1000 + 3)
            + "); END'");
    if (!update("DELETE FROM archivar_pair_lease WHERE beat = ?", row.beat)) {
      throw Refusal.conflict(
          "a node of the pair is still running; stop both before you dissolve it");
    }
    update("UPDATE archivar_job SET node = ''");
  }

  /** Reads the row, and notes when it has last changed. */
  private Row look() throws SQLException {
    Row row = read();
    if (row == null) {
      throw new SQLException("the pair has been dissolved");
    }
    if (seen == null || seen.beat != row.beat) {
      seenSince = time.elapsed();
    }
    seen = row;
    return row;
  }

  /** From when on another node may take it, as far as is known now. */
  long freeFrom() throws SQLException {
    Row row = look();
    return seenSince + (row.beat == 0 ? 0 : row.holder.isEmpty() ? AFTER_RELEASE : RESPECTED);
  }

  /** The node that held it when it was last read; empty for none. */
  String holderNode() {
    return seen == null ? "" : seen.holderNode;
  }

  long lastBeat() {
    return seenSince;
  }

  boolean isOwn() {
    return seen != null && seen.holder.equals(holder);
  }

  /** Takes or renews it, unless the row has changed since it was read. */
  boolean beat() throws SQLException {
    return update(
        "UPDATE archivar_pair_lease SET holder = ?, holder_node = ?, beat = beat + 1 WHERE beat = ?"
            + " AND secret = ?",
        holder,
        node,
        requireNonNull(seen).beat,
        seen.secret);
  }

  void release() throws SQLException {
    update(
        "UPDATE archivar_pair_lease SET holder = '', holder_node = '', beat = beat + 1 WHERE holder"
            + " = ?",
        holder);
  }

  private @Nullable Row read() throws SQLException {
    try (Connection connection = database.getConnection();
        Statement query = connection.createStatement();
        ResultSet row =
            query.executeQuery(
                "SELECT first_node, second_node, secret, holder, holder_node, beat FROM"
                    + " archivar_pair_lease")) {
      return row.next()
          ? new Row(
              row.getString(1),
              row.getString(2),
              row.getString(3),
              row.getString(4),
              row.getString(5),
              row.getLong(6))
          : null;
    }
  }

  private boolean update(String sql, Object... parameters) throws SQLException {
    try (Connection connection = database.getConnection();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      return statement.executeUpdate() > 0;
    }
  }
}
