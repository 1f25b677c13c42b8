package org.archivar.core.ingest;

import java.util.HashMap;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.jspecify.annotations.Nullable;

/** Samples that a client sends to one archive, checked one by one and then stored all or none. */
public final class Push {
  public static final int MAX_SAMPLES = 1_000_000;

  /** How many samples were new, and how many were stored already. */
  public record Result(int stored, int duplicates) {}

  /** A variable of the archive, with its key in the store's batches. */
  private record Member(Variable variable, int key) {}

  private final Admission admission;
  private final Map<String, Member> members = new HashMap<>();
  private final SampleBatch batch = new SampleBatch(256);

  /** Many samples in a row share a time, which is then parsed and checked only once. */
  private @Nullable String lastTimeText;

  private long lastTime;

  public Push(IngestHost host, String archive) {
    admission = new Admission(IngestRoute.PUSH, host, host.configuration().archive(archive));
  }

  /** Checks one sample and adds it. A time without an offset is in the archive's zone. */
  public void add(String variable, String time, @Nullable String value, long status) {
    if (batch.size() == MAX_SAMPLES) {
      throw new Refusal(
          Refusal.Reason.TOO_LARGE,
          "one push may hold at most " + MAX_SAMPLES + " samples; send several");
    }
    Member member = members.computeIfAbsent(variable, this::member);
    if (!time.equals(lastTimeText)) {
      long parsed = Times.parse(time, admission.archive().zone());
      admission.requireTime(parsed, time);
      lastTime = parsed;
      lastTimeText = time;
    }
    batch.add(
        member.key(),
        new Sample(lastTime, value == null ? null : member.variable().parse(value), status));
  }

  private Member member(String name) {
    Variable variable = admission.requireMember(name);
    return new Member(variable, admission.store().appender().number(variable.series()));
  }

  public int size() {
    return batch.size();
  }

  /** Stores the samples, and returns when they are on the disk. */
  public Result commit() {
    admission.requireRoom();
    int stored = admission.store().pushes().push(batch);
    return new Result(stored, batch.size() - stored);
  }
}
