package org.archivar.ejb.catalogue;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.archivar.core.standby.LeaseTable;

/**
 * The lease of a pair, in plain SQL: each statement commits by itself and waits for no write of the
 * catalogue.
 */
@Transactional(Transactional.TxType.NOT_SUPPORTED)
@ApplicationScoped
public class JdbcLeaseTable implements LeaseTable {
  @Inject private JpaCatalogue catalogue;

  @Override
  public Optional<LeaseRow> read() throws IOException {
    try (Connection connection = catalogue.dataSource().getConnection();
        Statement query = connection.createStatement();
        ResultSet row =
            query.executeQuery(
                "SELECT first_node, second_node, secret, holder, holder_node, beat FROM"
                    + " archivar_pair_lease")) {
      return row.next()
          ? Optional.of(
              new LeaseRow(
                  row.getString(1),
                  row.getString(2),
                  row.getString(3),
                  row.getString(4),
                  row.getString(5),
                  row.getLong(6)))
          : Optional.empty();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void join(String node, String secret) throws IOException {
    if (update(
        "INSERT INTO archivar_pair_lease VALUES (1, ?, '', ?, '', '', 0) ON CONFLICT DO NOTHING",
        node,
        secret)) {
      update("UPDATE archivar_job SET node = ? WHERE node = ''", node);
    }
    update(
        "UPDATE archivar_pair_lease SET second_node = ? WHERE second_node = '' AND first_node <> ?",
        node,
        node);
  }

  @Override
  public boolean beat(LeaseRow seen, String holder, String node) throws IOException {
    return update(
        "UPDATE archivar_pair_lease SET holder = ?, holder_node = ?, beat = beat + 1 WHERE beat = ?"
            + " AND secret = ?",
        holder,
        node,
        seen.beat(),
        seen.secret());
  }

  @Override
  public void release(String holder) throws IOException {
    update(
        "UPDATE archivar_pair_lease SET holder = '', holder_node = '', beat = beat + 1 WHERE holder"
            + " = ?",
        holder);
  }

  @Override
  public boolean dissolve(LeaseRow seen) throws IOException {
    if (!update("DELETE FROM archivar_pair_lease WHERE beat = ?", seen.beat())) {
      return false;
    }
    update("UPDATE archivar_job SET node = ''");
    return true;
  }

  /** Returns whether a row was changed. */
  private boolean update(String sql, Object... parameters) throws IOException {
    try (Connection connection = catalogue.dataSource().getConnection();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      return statement.executeUpdate() > 0;
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
