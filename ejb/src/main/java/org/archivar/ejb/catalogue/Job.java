package org.archivar.ejb.catalogue;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.io.IOException;
import java.util.UUID;
import org.archivar.core.query.Selection;
import org.jspecify.annotations.Nullable;

/**
 * A batch job as clients see it. It keeps its id however often the batch runtime has to start it.
 */
@Entity
@Table(name = "archivar_job")
public class Job {
  /** How a job stands. */
  public enum State {
    RUNNING,
    COMPLETED,
    FAILED
  }

  private static final ObjectMapper JSON = new ObjectMapper();

  @Id private String id;
  private String kind;
  private String archive;
  private String request;
  private long created;

  @Enumerated(EnumType.STRING)
  private State jobState;

  private long samples;
  private @Nullable String message;

  protected Job() {}

  /** The kind is the name of the job's XML. */
  public Job(String kind, String archive, Selection selection) {
    this.id = UUID.randomUUID().toString();
    this.kind = kind;
    this.archive = archive;
    this.request = JSON.valueToTree(selection).toString();
    this.created = System.currentTimeMillis();
    this.jobState = State.RUNNING;
  }

  public void progress(long samplesDone) {
    samples = samplesDone;
  }

  public void end(State state, @Nullable String why) {
    jobState = state;
    message = why;
  }

  public String id() {
    return id;
  }

  public String kind() {
    return kind;
  }

  public String archive() {
    return archive;
  }

  public Selection selection() throws IOException {
    return JSON.readValue(request, Selection.class);
  }

  public long created() {
    return created;
  }

  public State state() {
    return jobState;
  }

  public long samples() {
    return samples;
  }

  /** Why it failed, or what a completed one warns of. */
  public @Nullable String message() {
    return message;
  }

  public String fileName() {
    return archive + "-" + id + ".csv";
  }
}
