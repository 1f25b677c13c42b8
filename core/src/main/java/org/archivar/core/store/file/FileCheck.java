package org.archivar.core.store.file;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Statistics;
import org.archivar.core.store.disk.DiskFile;
import org.jspecify.annotations.Nullable;

/** Reads a whole archive file, and checks every checksum and that its parts agree. */
public record FileCheck(
    @Nullable Contents contents, Map<Series, Summary> summaries, List<String> faults) {
  public static FileCheck of(DiskFile file) throws IOException {
    Set<String> faults = new LinkedHashSet<>();
    Map<Series, Summary> summaries = new LinkedHashMap<>();
    Contents contents = null;
    try {
      contents = Contents.read(file, new VariableTable.Cache());
      ArchiveFileReader reader =
          new ArchiveFileReader(file, contents, (detail, salvaged) -> faults.add(detail));
      for (Series series : contents.description().variables().series()) {
        summaries.put(series, summarize(reader, series, faults));
      }
      if (faults.isEmpty()
          && summaries.values().stream().mapToLong(Summary::count).sum()
              != contents.header().samples()) {
        faults.add("the header's count of samples is wrong");
      }
      for (long offset = FileHeader.LENGTH; faults.isEmpty() && offset < file.size(); ) {
        offset += Frame.at(file, offset, 0).length();
      }
    } catch (CorruptData e) {
      faults.add(String.valueOf(e.getMessage()));
    }
    return new FileCheck(contents, summaries, List.copyOf(faults));
  }

  private static Summary summarize(ArchiveFileReader reader, Series series, Set<String> faults)
      throws IOException {
    Summary summary = Summary.NONE;
    for (Block block : reader.blocks(series, false)) {
      Samples samples = reader.read(block);
      if (!samples.isEmpty()) {
        Statistics statistics = Statistics.of(series.type(), samples);
        summary = summary.plus(series.type(), statistics);
        if (!statistics.equals(block.statistics())) {
          faults.add(
              "the statistics of " + Refusal.quote(series.name()) + " do not match its samples");
        }
      }
    }
    return summary;
  }
}
