package org.archivar.benchmarks.engines;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.archivar.benchmarks.data.DataSet;
import org.archivar.benchmarks.data.Signal;
import org.archivar.benchmarks.measure.Measure;

/** A time-series store in one setting. */
public interface Engine {
  /** The name of the product. */
  String name();

  String setting();

  default boolean canHold(DataSet set) {
    return true;
  }

  /** Takes the samples in order of arrival, through to closed files. */
  void ingest(DataSet set, Path folder) throws Exception;

  /** The size of what it has stored. */
  default long bytes(Path folder) throws IOException {
    return Measure.bytes(folder);
  }

  Reader open(DataSet set, Path folder) throws Exception;

  /** The minimum, maximum and mean of a variable. */
  record Figures(double min, double max, double mean) {}

  /** Reads what was ingested. The last two are asked of REAL variables only. */
  interface Reader extends Closeable {
    Signal read(int variable) throws Exception;

    List<Figures> summarize() throws Exception;

    /** Decodes every time, value and status, and returns the sum of the values. */
    double scan() throws Exception;
  }

  /** Whether every sample comes back, bit for bit. */
  static boolean isLossless(Reader reader, DataSet set) throws Exception {
    for (int variable = 0; variable < set.signals().size(); variable++) {
      if (!reader.read(variable).sameAs(set.signals().get(variable))) {
        return false;
      }
    }
    return true;
  }
}
