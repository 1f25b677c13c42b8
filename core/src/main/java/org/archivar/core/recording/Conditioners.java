package org.archivar.core.recording;

import java.util.Objects;
import java.util.stream.Stream;
import org.archivar.core.live.ProcessImage;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Conditioning;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.jspecify.annotations.Nullable;

/** The {@link Conditioner} of each variable of an archive that has conditioning. */
final class Conditioners {
  private final @Nullable Conditioner[] byMember;
  private final boolean none;

  Conditioners(Archive archive, ProcessImage image) {
    none = archive.conditioning().isEmpty();
    byMember = new Conditioner[archive.variables().size()];
    for (int member = 0; member < byMember.length; member++) {
      Variable variable = archive.variables().get(member);
      Conditioning settings = archive.conditioning().get(variable.name());
      byMember[member] =
          settings == null ? null : new Conditioner(settings, variable.type(), image);
    }
  }

  boolean has(int member) {
    return byMember[member] != null;
  }

  /** The samples to store, of those keyed by member. See {@link Conditioner#apply}. */
  SampleBatch apply(SampleBatch batch, boolean snapshot) {
    if (none) {
      return batch;
    }
    SampleBatch kept = new SampleBatch(batch.size());
    for (int row = 0; row < batch.size(); row++) {
      Conditioner conditioner = byMember[batch.key(row)];
      Sample sample =
          conditioner == null
              ? batch.samples().get(row)
              : conditioner.apply(batch.samples().get(row), snapshot);
      if (sample != null) {
        kept.add(batch.key(row), sample);
      }
    }
    return kept;
  }

  /** The next value of each variable is stored, whatever its hysteresis. */
  void forgetLastValues() {
    Stream.of(byMember).filter(Objects::nonNull).forEach(Conditioner::forgetLastValue);
  }
}
