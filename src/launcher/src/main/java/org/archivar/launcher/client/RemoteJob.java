package org.archivar.launcher.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.function.Consumer;
import org.archivar.core.base.Refusal;
import org.archivar.launcher.terminal.Terminal;

/** A job that a command has started on the server. */
record RemoteJob(ServerConnection server, String id) {
  private static final long POLL_MILLIS = 250;

  static RemoteJob of(ServerConnection server, JsonNode accepted) {
    String id = accepted.path("id").asText();
    if (!id.matches("[\\w-]+")) {
      throw server.garbled();
    }
    return new RemoteJob(server, id);
  }

  ApiRoute route(String below) {
    return ApiRoute.of("jobs/" + id + below);
  }

  /** Waits until the job has completed, and returns it. Throws if it failed or was stopped. */
  JsonNode await(String doing, Terminal terminal) throws IOException, InterruptedException {
    JsonNode job =
        ended(
            running ->
                terminal.progress(
                    doing
                        + ": "
                        + (int) (100 * running.path("progress").asDouble())
                        + " %, "
                        + running.path("samples").asLong()
                        + " samples"));
    String state = job.path("state").asText();
    if (!state.equals("completed")) {
      throw Refusal.conflict(
          "job "
              + id
              + (state.equals("failed")
                  ? " has failed: " + job.path("message").asText()
                  : " was stopped"));
    }
    return job;
  }

  /** Stops the job if it still runs, and deletes it with its file. */
  void remove() throws IOException, InterruptedException {
    if (isRunning(server.get(route("")))) {
      server.post(route("/stop"));
    }
    ended(running -> {});
    server.delete(route(""));
  }

  private JsonNode ended(Consumer<JsonNode> meanwhile) throws IOException, InterruptedException {
    JsonNode job = server.get(route(""));
    while (isRunning(job)) {
      meanwhile.accept(job);
      Thread.sleep(POLL_MILLIS);
      job = server.get(route(""));
    }
    return job;
  }

  private static boolean isRunning(JsonNode job) {
    return job.path("state").asText().equals("running");
  }
}
