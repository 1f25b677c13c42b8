package org.archivar.benchmarks.engines;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.archivar.benchmarks.data.DataSet;
import org.archivar.benchmarks.data.Signal;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;

/** DuckDB through its appender, in one transaction with a checkpoint at the end. */
public record DuckDbEngine(SqlLayout layout, Form form) implements Engine {
  /** What becomes of the appended table. */
  public enum Form {
    APPENDED,
    SORTED,
    PARQUET
  }

  public static List<Engine> forSize() {
    return Stream.of(SqlLayout.values())
        .<Engine>flatMap(
            layout ->
                Stream.of(Form.SORTED, Form.PARQUET).map(form -> new DuckDbEngine(layout, form)))
        .toList();
  }

  public static List<Engine> forSpeed() {
    return List.of(
        new DuckDbEngine(SqlLayout.LONG, Form.APPENDED),
        new DuckDbEngine(SqlLayout.LONG, Form.SORTED),
        new DuckDbEngine(SqlLayout.WIDE, Form.APPENDED));
  }

  @Override
  public String name() {
    return "DuckDB";
  }

  @Override
  public String setting() {
    return (layout + ", " + form).toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean canHold(DataSet set) {
    return layout.canHold(set);
  }

  /** Uses small blocks, or a small set would be measured by its padding. */
  private DuckDBConnection connect(DataSet set, Path folder) throws SQLException {
    Properties settings = new Properties();
    settings.putAll(
        Map.of(
            "autoinstall_known_extensions",
            "false",
            "storage_compatibility_version",
            "latest",
            "default_block_size",
            set.samples() < 1_000_000 ? "16384" : "262144"));
    return (DuckDBConnection)
        DriverManager.getConnection(
            "jdbc:duckdb:" + (form == Form.PARQUET ? "" : folder.resolve("data.duckdb")), settings);
  }

  private static String parquet(Path folder) {
    return "'" + folder.resolve("data.parquet").toString().replace("'", "''") + "'";
  }

  @Override
  public void ingest(DataSet set, Path folder) throws Exception {
    String type =
        switch (set.type()) {
          case REAL -> "float";
          case LREAL -> "double";
          case BOOL -> "boolean";
          case STRING -> "varchar";
          default -> "bigint";
        };
    try (DuckDBConnection connection = connect(set, folder);
        Statement sql = connection.createStatement()) {
      boolean staged = form != Form.APPENDED;
      if (staged) {
        sql.execute("attach ':memory:' as stage");
      }
      String catalog = staged ? "stage" : connection.getCatalog();
      sql.execute(
          "create table "
              + catalog
              + ".main.samples ("
              + layout.columns(set, "integer", "bigint", type, "bigint")
              + ")");
      connection.setAutoCommit(false);
      try (DuckDBAppender appender = connection.createAppender(catalog, "main", "samples")) {
        append(set, appender);
      }
      connection.commit();
      connection.setAutoCommit(true);
      String sorted =
          "select * from stage.main.samples order by "
              + (layout == SqlLayout.LONG ? "variable, t" : "t");
      if (staged) {
        sql.execute(
            form == Form.SORTED
                ? "create table samples as " + sorted
                : "copy ("
                    + sorted
                    + ") to "
                    + parquet(folder)
                    + " (format parquet, compression zstd, compression_level 19, parquet_version"
                    + " v2)");
      }
      sql.execute("checkpoint");
    }
  }

  private void append(DataSet set, DuckDBAppender appender) throws Exception {
    int last = set.signals().size() - 1;
    set.inArrivalOrder(
        (variable, signal, row) -> {
          if (layout == SqlLayout.LONG) {
            appender.beginRow().append(signal.times()[row]).append(variable);
          } else if (variable == 0) {
            appender.beginRow().append(signal.times()[row]);
          }
          switch (set.type()) {
            case REAL -> appender.append(signal.real(row));
            case LREAL -> appender.append(signal.lreal(row));
            case BOOL -> appender.append(signal.bits()[row] != 0);
            case STRING -> appender.append(signal.texts()[row]);
            default -> appender.append(signal.bits()[row]);
          }
          appender.append(signal.statuses()[row]);
          if (layout == SqlLayout.LONG || variable == last) {
            appender.endRow();
          }
        });
  }

  @Override
  public Reader open(DataSet set, Path folder) throws SQLException {
    Statement sql = connect(set, folder).createStatement();
    if (form == Form.PARQUET) {
      sql.execute("create view samples as select * from " + parquet(folder));
    }
    return new SqlReader(sql, set, layout);
  }

  private record SqlReader(Statement sql, DataSet set, SqlLayout layout) implements Reader {
    @Override
    public Signal read(int variable) throws SQLException {
      Signal signal = new Signal(set.signals().get(variable).size(), set.type());
      try (ResultSet rows = sql.executeQuery(layout.read(variable))) {
        for (int row = 0; rows.next(); row++) {
          signal.times()[row] = rows.getLong(1);
          signal.statuses()[row] = rows.getLong(3);
          switch (set.type()) {
            case REAL -> signal.bits()[row] = Signal.bitsOf(rows.getFloat(2));
            case LREAL -> signal.bits()[row] = Signal.bitsOf(rows.getDouble(2));
            case BOOL -> signal.bits()[row] = rows.getBoolean(2) ? 1 : 0;
            case STRING -> signal.texts()[row] = rows.getString(2);
            default -> signal.bits()[row] = rows.getLong(2);
          }
        }
      }
      return signal;
    }

    private List<Double> cells(String query) throws SQLException {
      List<Double> cells = new ArrayList<>();
      try (ResultSet rows = sql.executeQuery(query)) {
        for (int columns = rows.getMetaData().getColumnCount(); rows.next(); ) {
          for (int column = 1; column <= columns; column++) {
            cells.add(rows.getDouble(column));
          }
        }
      }
      return cells;
    }

    @Override
    public List<Figures> summarize() throws SQLException {
      return SqlLayout.figures(cells(layout.summarize(set)));
    }

    @Override
    public double scan() throws SQLException {
      return SqlLayout.sum(cells(layout.scan(set)));
    }

    @Override
    public void close() throws IOException {
      try {
        sql.getConnection().close();
      } catch (SQLException e) {
        throw new IOException(e);
      }
    }
  }
}
