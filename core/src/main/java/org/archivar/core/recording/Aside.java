package org.archivar.core.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.ValueText;

/** Samples that cannot be stored, on their way into a file of their own. */
public final class Aside {
  private final String archive;
  private final RecorderContext workplace;
  private final ArrayNode samples = JsonNodeFactory.instance.arrayNode();

  public Aside(String archive, RecorderContext workplace) {
    this.archive = archive;
    this.workplace = workplace;
  }

  public void add(Series series, Sample sample) {
    Status.names(sample.status())
        .forEach(
            samples
                    .addObject()
                    .put("variable", series.label())
                    .put("time", Times.format(sample.time()))
                    .put(
                        "value",
                        sample.value() == null
                            ? null
                            : ValueText.format(series.type(), sample.value()))
                    .putArray("status")
                ::add);
  }

  /** {@code why} completes "a time that". */
  public void keep(String why) {
    if (!samples.isEmpty()) {
      workplace
          .events()
          .raise(
              Events.Severity.WARNING,
              "samples-set-aside",
              archive,
              samples.size()
                  + " samples came for a time that "
                  + why
                  + "; they are in "
                  + workplace.surroundings().setAside(archive, samples.toString().getBytes(UTF_8))
                  + ", as JSON");
    }
  }
}
