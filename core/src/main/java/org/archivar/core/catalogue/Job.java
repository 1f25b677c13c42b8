package org.archivar.core.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A batch job as clients see it. It keeps its id however often the batch runtime has to start it.
 */
public class Job {
  /** The state of a job. A job that has failed or was stopped can be resumed. */
  public enum State {
    RUNNING,
    COMPLETED,
    FAILED,
    STOPPED
  }

  private static final ObjectMapper JSON = new ObjectMapper();

  private String id;
  private String kind;
  private String archive;
  private String request;
  private long created;

  private State jobState;

  private long execution;
  private @Nullable String reached;
  private long samples;
  private double progress;
  private @Nullable String message;
  private @Nullable String outcome;
  private @Nullable String fileName;
  private String node;

  @SuppressWarnings("NullAway.Init") // JPA fills the fields.
  protected Job() {}

  /** The kind is the name of the job's XML. The request is kept as JSON. */
  public Job(String kind, String archive, Object request, String node, long created) {
    this.id = UUID.randomUUID().toString();
    this.kind = kind;
    this.archive = archive;
    this.request = JSON.valueToTree(request).toString();
    this.created = created;
    this.node = node;
    this.jobState = State.RUNNING;
  }

  /** Names the file that the job writes in the export folder. */
  public Job withFile(String file) {
    fileName = StorableText.of(file);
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
      // A completed job is never resumed, so the password of its database is dropped.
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
    message = StorableText.ofNullable(why);
  }

  /** In a pair, the node that has the job's files; empty on a single server. */
  public String node() {
    return node;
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

  /** The batch runtime's number for the job's latest run; 0 until that has begun. */
  public long execution() {
    return execution;
  }

  /** Where the job goes on after a stop or a crash; null before its first piece. */
  public @Nullable String checkpoint() {
    return reached;
  }

  public long samples() {
    return samples;
  }

  public double progress() {
    return progress;
  }

  /** Why the job failed, or what a completed job warns of. */
  public @Nullable String message() {
    return message;
  }

  /** The result of a completed job, as JSON. */
  public @Nullable String result() {
    return outcome;
  }

  public @Nullable String file() {
    return fileName;
  }
}
