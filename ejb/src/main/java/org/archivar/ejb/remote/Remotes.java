package org.archivar.ejb.remote;

import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.archivar.core.base.Events;
import org.archivar.core.model.Remote;
import org.archivar.core.remote.ArchiveRouter;
import org.archivar.core.remote.Transport;
import org.archivar.ejb.catalogue.EventLog;
import org.archivar.ejb.plant.Plant;
import org.jspecify.annotations.Nullable;

/** The lines to the remotes. Nothing is opened or polled before someone reads from one. */
@ApplicationScoped
public class Remotes {
  /** How long a reader waits for a remote that was silent the last time. */
  private static final long SECOND_CHANCE_MILLIS = 500;

  @Resource private ManagedExecutorService executor;
  @Inject private Plant plant;
  @Inject private EventLog events;

  private final Map<String, Watched> lines = new ConcurrentHashMap<>();

  /** As the configuration is now. */
  public ArchiveRouter network() {
    return new ArchiveRouter(plant.historian(), plant.document(), this::send, executor);
  }

  private Transport.Response send(Remote remote, String route, byte @Nullable [] body)
      throws IOException {
    lines.keySet().retainAll(plant.historian().configuration().remotes().keySet());
    return lines
        .compute(
            remote.alias(),
            (alias, old) ->
                old != null && old.line.remote().equals(remote)
                    ? old
                    : new Watched(new Line(remote)))
        .send(route, body);
  }

  /** Once a remote has been silent, one probe waits for it in place of every reader. */
  private final class Watched {
    private final Line line;
    private @Nullable String fault;
    private boolean silent;
    private @Nullable Future<?> probe;

    Watched(Line line) {
      this.line = line;
    }

    Transport.Response send(String route, byte @Nullable [] body) throws IOException {
      Future<?> pending = probe();
      try {
        if (pending != null) {
          pending.get(SECOND_CHANCE_MILLIS, TimeUnit.MILLISECONDS);
        }
      } catch (ExecutionException | TimeoutException e) {
        throw new IOException(fault(), e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IOException("the request was interrupted", e);
      }
      return attempt(route, body);
    }

    private synchronized @Nullable Future<?> probe() {
      if (silent && (probe == null || probe.isDone())) {
        FutureTask<?> task = new FutureTask<>(() -> attempt("session", null));
        executor.execute(task);
        probe = task;
      }
      return silent ? probe : null;
    }

    private synchronized String fault() {
      return requireNonNullElse(fault, "it has only just come back; ask again");
    }

    private Transport.Response attempt(String route, byte @Nullable [] body) throws IOException {
      try {
        Transport.Response response = line.send(route, body);
        note(null, false);
        return response;
      } catch (IOException e) {
        String cause = line.explain(e);
        note(cause, e instanceof SocketTimeoutException);
        throw new IOException(cause, e);
      }
    }

    private synchronized void note(@Nullable String cause, boolean bySilence) {
      Remote remote = line.remote();
      if (fault == null && cause != null) {
        events.raise(
            Events.Severity.WARNING, "remote-away", remote.alias(), remote + " is away: " + cause);
      } else if (fault != null && cause == null) {
        events.raise(
            Events.Severity.INFO, "remote-back", remote.alias(), remote + " answers again");
      }
      fault = cause;
      silent = bySilence;
    }
  }
}
