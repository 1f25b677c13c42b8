package org.archivar.core.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.UncheckedIOException;
import java.util.function.IntFunction;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.ValueText;

/**
 * Collects samples that the archive cannot take, and saves them in a file of their own, so that
 * they are not lost. Use it without the engine's lock.
 */
public final class UnstorableSamples {
  private final String archive;
  private final RecorderContext context;
  private final ArrayNode samples = JsonNodeFactory.instance.arrayNode();

  public UnstorableSamples(String archive, RecorderContext context) {
    this.archive = archive;
    this.context = context;
  }

  public void add(Series series, Sample sample) {
    ArrayNode status =
        samples
            .addObject()
            .put("variable", series.label())
            .put("time", Times.format(sample.time()))
            .put(
                "value",
                sample.value() == null ? null : ValueText.format(series.type(), sample.value()))
            .putArray("status");
    Status.names(sample.status()).forEach(status::add);
  }

  /** The batch has the store's keys. */
  void addAll(StoreKeys keys, SampleBatch batch) {
    if (batch.size() > 0) {
      IntFunction<Series> series = keys.seriesByKey();
      for (int row = 0; row < batch.size(); row++) {
        add(series.apply(batch.key(row)), batch.samples().get(row));
      }
    }
  }

  /** Saves the samples, if any, and raises an event. {@code why} completes "a time that". */
  public void quarantine(String why) {
    if (samples.isEmpty()) {
      return;
    }
    String file =
        context.quarantine().saveUnstoredSamples(archive, samples.toString().getBytes(UTF_8));
    context
        .events()
        .raise(
            Events.Severity.WARNING,
            "samples-set-aside",
            archive,
            samples.size()
                + " samples came for a time that "
                + why
                + "; they are in "
                + file
                + ", as JSON");
  }

  /** As {@link #quarantine}, for a caller that must go on: a failure only raises an event. */
  void quarantineOrWarn(String why) {
    try {
      quarantine(why);
    } catch (Refusal | UncheckedIOException e) {
      context
          .events()
          .raise(
              Events.Severity.WARNING,
              "action-failed",
              archive,
              "setting samples aside failed: " + e.getMessage());
    }
  }
}
