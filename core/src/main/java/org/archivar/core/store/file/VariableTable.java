package org.archivar.core.store.file;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.sample.Search;
import org.archivar.core.sample.Series;
import org.archivar.core.store.codec.Records;

/** The series of a file, sorted. A series' place in the table is its number in that file. */
public final class VariableTable {
  private static final int MAX_BYTES = 64 << 20;

  private final List<Series> series;
  private final byte[] bytes;
  private final Map<Series, Integer> numbers = new HashMap<>();

  private VariableTable(List<Series> series, byte[] bytes) {
    this.series = series;
    this.bytes = bytes;
    series.forEach(each -> numbers.put(each, numbers.size()));
  }

  public static VariableTable of(Collection<Series> variables) {
    List<Series> sorted = variables.stream().sorted().toList();
    ByteWriter plain = new ByteWriter().varint(sorted.size());
    sorted.forEach(each -> Records.write(plain, each));
    return new VariableTable(sorted, new ByteWriter().packed(plain).toArray());
  }

  public List<Series> series() {
    return series;
  }

  /** The series' number, or a negative one if the file does not have it. */
  int numberOf(Series wanted) {
    return numbers.getOrDefault(wanted, -1);
  }

  /**
   * The series of that variable: one for each type that it has had, and those that belong to it.
   */
  public List<Series> named(String name) {
    int from = Search.first(series.size(), i -> series.get(i).name().compareTo(name) >= 0);
    int to = from;
    while (to < series.size() && series.get(to).variable().equals(name)) {
      to++;
    }
    return series.subList(from, to);
  }

  void write(ByteWriter out) {
    out.raw(bytes, 0, bytes.length);
  }

  /** Lets the files of an archive share one parsed table, since most have the same variables. */
  public static final class Cache {
    private static final int KEPT = 4;

    private final Object lock = new Object();

    @GuardedBy("lock")
    private final Deque<VariableTable> recent = new ArrayDeque<>();

    VariableTable parse(byte[] bytes) {
      synchronized (lock) {
        for (VariableTable table : recent) {
          if (Arrays.equals(table.bytes, bytes)) {
            return table;
          }
        }
        ByteReader in = new ByteReader(bytes).packed(MAX_BYTES);
        List<Series> series = new ArrayList<>();
        for (int left = in.count(in.remaining()); left > 0; left--) {
          series.add(Records.series(in));
        }
        if (recent.size() == KEPT) {
          recent.removeLast();
        }
        recent.addFirst(new VariableTable(Collections.unmodifiableList(series), bytes));
        return recent.getFirst();
      }
    }
  }
}
