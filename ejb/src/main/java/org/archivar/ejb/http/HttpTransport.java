package org.archivar.ejb.http;

import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.archivar.core.base.Events;
import org.archivar.core.model.Remote;
import org.archivar.core.remote.Transport;
import org.jspecify.annotations.Nullable;

/** HTTP to the remotes. Nothing is opened or polled before someone reads from one. */
public final class HttpTransport implements Transport {
  /** How long a reader waits for a remote that was silent the last time. */
  private static final long SECOND_CHANCE_MILLIS = 500;

  private final Executor executor;
  private final Events events;
  private final Supplier<Set<String>> aliases;
  private final Map<String, WatchedClient> clients = new ConcurrentHashMap<>();

  /** A remote is forgotten once its alias is no longer among those given. */
  public HttpTransport(Executor executor, Events events, Supplier<Set<String>> aliases) {
    this.executor = executor;
    this.events = events;
    this.aliases = aliases;
  }

  @Override
  public Response send(Remote remote, String route, byte @Nullable [] body) throws IOException {
    clients.keySet().retainAll(aliases.get());
    return clients
        .compute(
            remote.alias(),
            (alias, old) ->
                old != null && old.client.remote().equals(remote)
                    ? old
                    : new WatchedClient(new HttpRemoteClient(remote)))
        .send(route, body);
  }

  /** Once a remote has been silent, one probe waits for it in place of every reader. */
  private final class WatchedClient {
    private final HttpRemoteClient client;

    @GuardedBy("this")
    private @Nullable String fault;

    @GuardedBy("this")
    private boolean silent;

    @GuardedBy("this")
    private @Nullable Future<?> probe;

    WatchedClient(HttpRemoteClient client) {
      this.client = client;
    }

    Response send(String route, byte @Nullable [] body) throws IOException {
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

    private Response attempt(String route, byte @Nullable [] body) throws IOException {
      try {
        Response response = client.send(route, body);
        noteResult(null, false);
        return response;
      } catch (IOException e) {
        String cause = client.explain(e);
        noteResult(cause, e instanceof SocketTimeoutException);
        throw new IOException(cause, e);
      }
    }

    private synchronized void noteResult(@Nullable String cause, boolean bySilence) {
      Remote remote = client.remote();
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
