package org.archivar.ejb.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A batch job as clients see it. It keeps its id however often the batch runtime has to start it.
 */
@Entity
@Table(name = "archivar_job")
public class Job {
  /** How a job stands. One that has failed or was stopped can be resumed. */
  public enum State {
    RUNNING,
    COMPLETED,
    FAILED,
    STOPPED
  }

  private static final ObjectMapper JSON = new ObjectMapper();

  @Id private String id;
  private String kind;
  private String archive;
  private String request;
  private long created;

  @Enumerated(EnumType.STRING)
  private State jobState;

  private long execution;
  private @Nullable String reached;
  private long samples;
  private double progress;
  private @Nullable String message;
  private @Nullable String outcome;
  private @Nullable String fileName;
  private String node = "";

  protected Job() {}

  /** The kind is the name of the job's XML. The request is kept as JSON. */
  public Job(String kind, String archive, Object request) {
    this.id = UUID.randomUUID().toString();
    this.kind = kind;
    this.archive = archive;
    this.request = JSON.valueToTree(request).toString();
    this.created = System.currentTimeMillis();
    this.jobState = State.RUNNING;
  }

  /** Names the file that it makes in the export folder. */
  public Job making(String file) {
    fileName = Texts.storable(file);
    return this;
  }

  public void runAs(long batchExecution) {
    execution = batchExecution;
  }

  public void reached(String checkpoint, long samplesDone, double share) {
    reached = checkpoint;
    samples = samplesDone;
    progress = share;
  }

  public void complete(@Nullable String warning, @Nullable JsonNode result) {
    end(State.COMPLETED, warning);
    progress = 1;
    try {
      // It cannot be resumed any more, so its database's password need not be kept.
      JsonNode done = JSON.readTree(request);
      done.findParents("password").forEach(target -> ((ObjectNode) target).remove("password"));
      request = done.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    outcome = result == null ? null : result.toString();
  }

  public void end(State state, @Nullable String why) {
    jobState = state;
    message = Texts.storableOrNull(why);
  }

  /** Of a pair, the node that has its files; empty on a single server. */
  public String node() {
    return node;
  }

  public Job on(String itsNode) {
    node = itsNode;
    return this;
  }

  public void resume() {
    end(State.RUNNING, null);
    execution = 0;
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

  public <T> T request(Class<T> type) throws IOException {
    return JSON.readValue(request, type);
  }

  public long created() {
    return created;
  }

  public State state() {
    return jobState;
  }

  /** The batch runtime's number for its latest run; 0 until that has begun. */
  public long execution() {
    return execution;
  }

  /** Null before its first piece. */
  public @Nullable String checkpoint() {
    return reached;
  }

  public long samples() {
    return samples;
  }

  public double progress() {
    return progress;
  }

  /** Why it failed, or what a completed one warns of. */
  public @Nullable String message() {
    return message;
  }

  /** JSON. */
  public @Nullable String result() {
    return outcome;
  }

  public @Nullable String file() {
    return fileName;
  }
}
