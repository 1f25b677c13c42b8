package org.archivar.benchmarks.engines;

import io.questdb.cairo.CairoEngine;
import io.questdb.cairo.DefaultCairoConfiguration;
import io.questdb.cairo.TableWriter;
import io.questdb.cairo.security.AllowAllSecurityContext;
import io.questdb.cairo.sql.RecordCursor;
import io.questdb.cairo.sql.RecordCursorFactory;
import io.questdb.griffin.SqlException;
import io.questdb.griffin.SqlExecutionContext;
import io.questdb.griffin.SqlExecutionContextImpl;
import io.questdb.griffin.engine.functions.bind.BindVariableServiceImpl;
import io.questdb.mp.WorkerPool;
import io.questdb.mp.WorkerPoolUtils;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.benchmarks.data.DataSet;
import org.archivar.benchmarks.data.Signal;

/**
 * Embedded QuestDB through its table writer, at its quickest: no write-ahead log, no sync, no
 * compression.
 */
public record QuestDbEngine(SqlLayout layout) implements Engine {
  private static final int THREADS = Runtime.getRuntime().availableProcessors();

  public static List<Engine> all() {
    return Stream.of(SqlLayout.values()).<Engine>map(QuestDbEngine::new).toList();
  }

  @Override
  public String name() {
    return "QuestDB";
  }

  @Override
  public String setting() {
    return layout.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean canHold(DataSet set) {
    return layout.canHold(set);
  }

  private static CairoEngine engine(Path folder) {
    // QuestDB's log would otherwise go to the terminal.

    System.setProperty("out", "src/benchmarks/questdb-log.conf");
    return new CairoEngine(new DefaultCairoConfiguration(folder.toString()));
  }

  private static SqlExecutionContext context(CairoEngine engine) {
    return new SqlExecutionContextImpl(engine, THREADS)
        .with(
            AllowAllSecurityContext.INSTANCE,
            new BindVariableServiceImpl(engine.getConfiguration()));
  }

  @Override
  public void ingest(DataSet set, Path folder) throws Exception {
    String type =
        switch (set.type()) {
          case REAL -> "float";
          case LREAL -> "double";
          case BOOL -> "boolean";
          case STRING -> "symbol";
          default -> "long";
        };
    try (CairoEngine engine = engine(folder)) {
      engine.execute(
          "create table samples ("
              + layout.columns(set, "int", "timestamp", type, "long")
              + ") timestamp(t) partition by none bypass wal",
          context(engine));
      try (TableWriter writer = engine.getWriter(engine.verifyTableName("samples"), "benchmark")) {
        append(set, writer);
        writer.commit();
      }
    }
  }

  private void append(DataSet set, TableWriter writer) throws Exception {
    int last = set.signals().size() - 1;
    TableWriter.Row[] open = new TableWriter.Row[1];
    set.inArrivalOrder(
        (variable, signal, row) -> {
          if (layout == SqlLayout.LONG || variable == 0) {
            open[0] = writer.newRow(signal.times()[row]);
          }
          int column = layout == SqlLayout.LONG ? 2 : 1 + 2 * variable;
          if (layout == SqlLayout.LONG) {
            open[0].putInt(1, variable);
          }
          switch (set.type()) {
            case REAL -> open[0].putFloat(column, signal.real(row));
            case LREAL -> open[0].putDouble(column, signal.lreal(row));
            case BOOL -> open[0].putBool(column, signal.bits()[row] != 0);
            case STRING -> open[0].putSym(column, signal.texts()[row]);
            default -> open[0].putLong(column, signal.bits()[row]);
          }
          open[0].putLong(column + 1, signal.statuses()[row]);
          if (layout == SqlLayout.LONG || variable == last) {
            open[0].append();
          }
        });
  }

  /** Counts only the columns, since the rest of the folder is mostly reserved space. */
  @Override
  public long bytes(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> file.toString().matches(".*samples[^/]*/.*\\.d"))
          .mapToLong(file -> file.toFile().length())
          .sum();
    }
  }

  @Override
  public Reader open(DataSet set, Path folder) {
    CairoEngine engine = engine(folder);
    WorkerPool workers = new WorkerPool(() -> THREADS);
    WorkerPoolUtils.setupQueryJobs(workers, engine);
    workers.start();
    return new SqlReader(engine, workers, context(engine), set, layout);
  }

  private record SqlReader(
      CairoEngine engine,
      WorkerPool workers,
      SqlExecutionContext context,
      DataSet set,
      SqlLayout layout)
      implements Reader {
    @Override
    public Signal read(int variable) throws SqlException {
      Signal signal = new Signal(set.signals().get(variable).size(), set.type());
      try (RecordCursorFactory query = engine.select(layout.read(variable), context);
          RecordCursor rows = query.getCursor(context)) {
        var cells = rows.getRecord();
        for (int row = 0; rows.hasNext(); row++) {
          signal.times()[row] = cells.getTimestamp(0);
          signal.statuses()[row] = cells.getLong(2);
          switch (set.type()) {
            case REAL -> signal.bits()[row] = Signal.bitsOf(cells.getFloat(1));
            case LREAL -> signal.bits()[row] = Signal.bitsOf(cells.getDouble(1));
            case BOOL -> signal.bits()[row] = cells.getBool(1) ? 1 : 0;
            case STRING -> signal.texts()[row] = cells.getSymA(1).toString();
            default -> signal.bits()[row] = cells.getLong(1);
          }
        }
      }
      return signal;
    }

    private List<Double> cells(String sql) throws SqlException {
      List<Double> cells = new ArrayList<>();
      try (RecordCursorFactory query = engine.select(sql, context);
          RecordCursor rows = query.getCursor(context)) {
        while (rows.hasNext()) {
          IntStream.range(0, query.getMetadata().getColumnCount())
              .forEach(column -> cells.add(rows.getRecord().getDouble(column)));
        }
      }
      return cells;
    }

    @Override
    public List<Figures> summarize() throws SqlException {
      return SqlLayout.figures(cells(layout.summarize(set)));
    }

    @Override
    public double scan() throws SqlException {
      return SqlLayout.sum(cells(layout.scan(set).replace("::bigint", "::long")));
    }

    @Override
    public void close() {
      workers.halt();
      engine.close();
    }
  }
}
