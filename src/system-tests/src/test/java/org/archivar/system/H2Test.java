package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.archivar.core.sql.H2Commits;
import org.junit.jupiter.api.Test;

class H2Test {
  private static int value(Connection reader) throws SQLException {
    try (PreparedStatement query = reader.prepareStatement("SELECT v FROM t");
        ResultSet row = query.executeQuery()) {
      row.next();
      return row.getInt(1);
    }
  }

  @Test
  void settledCommitIsSeenByAReaderThatWasAskingMeanwhile() throws Exception {
    String url = "jdbc:h2:mem:polled";
    ExecutorService polling = Executors.newSingleThreadExecutor();
    try (Connection writer = DriverManager.getConnection(url);
        Connection reader = DriverManager.getConnection(url)) {
      writer.createStatement().execute("CREATE TABLE t AS SELECT 0 v");
      for (int round = 1; round <= 300; round++) {
        AtomicBoolean committed = new AtomicBoolean();
        CountDownLatch asking = new CountDownLatch(1);
        Future<Integer> seen =
            polling.submit(
                () -> {
                  asking.countDown();
                  while (!committed.get()) {
                    value(reader);
                  }
                  return value(reader);
                });
        asking.await();
        writer.createStatement().execute("UPDATE t SET v = " + round);
        H2Commits.sync(writer);
        committed.set(true);
        assertThat(seen.get()).isEqualTo(round);
      }
    } finally {
      polling.shutdown();
    }
  }
}
