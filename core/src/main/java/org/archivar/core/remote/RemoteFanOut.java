package org.archivar.core.remote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Remote;
import org.jspecify.annotations.Nullable;

/** Asks several remotes at once, so that all unreachable ones together cost one time-out. */
record RemoteFanOut(Transport transport, Executor executor) {
  /** Has either the reply of a remote, or the reason why there is none. */
  record Outcome<T>(RemoteClient client, @Nullable T reply, @Nullable Refusal failure) {}

  /** What is asked of each remote. */
  @FunctionalInterface
  interface Call<T> {
    T of(RemoteClient client) throws IOException;
  }

  /** Returns the outcomes in the order of the remotes. A fault of the request itself is thrown. */
  <T> List<Outcome<T>> ask(Collection<Remote> remotes, Call<T> call) {
    List<CompletableFuture<Outcome<T>>> running =
        remotes.stream()
            .map(
                remote ->
                    CompletableFuture.supplyAsync(
                        () -> outcome(new RemoteClient(remote, transport), call), executor))
            .toList();
    try {
      return running.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException e) {
      throw e.getCause() instanceof Refusal refusal ? refusal : e;
    }
  }

  private static <T> Outcome<T> outcome(RemoteClient client, Call<T> call) {
    try {
      return new Outcome<>(client, call.of(client), null);
    } catch (Refusal refusal) {
      if (refusal.reason() != Refusal.Reason.REMOTE_AWAY) {
        throw refusal;
      }
      return new Outcome<>(client, null, refusal);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
