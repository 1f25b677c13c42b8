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

/** Asks several remotes at once, so that those that are away cost one time-out together. */
record Canvass(Transport transport, Executor executor) {
  /** Either the reply, or why there is none. */
  record Outcome<T>(Peer peer, @Nullable T reply, @Nullable Refusal away) {}

  /** What is asked of each. */
  @FunctionalInterface
  interface Inquiry<T> {
    T of(Peer peer) throws IOException;
  }

  /** In the order of the remotes. A fault of the request is thrown. */
  <T> List<Outcome<T>> ask(Collection<Remote> remotes, Inquiry<T> inquiry) {
    List<CompletableFuture<Outcome<T>>> running =
        remotes.stream()
            .map(
                remote ->
                    CompletableFuture.supplyAsync(
                        () -> outcome(new Peer(remote, transport), inquiry), executor))
            .toList();
    try {
      return running.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException e) {
      throw e.getCause() instanceof Refusal refusal ? refusal : e;
    }
  }

  private static <T> Outcome<T> outcome(Peer peer, Inquiry<T> inquiry) {
    try {
      return new Outcome<>(peer, inquiry.of(peer), null);
    } catch (Refusal refusal) {
      if (refusal.reason() != Refusal.Reason.REMOTE_AWAY) {
        throw refusal;
      }
      return new Outcome<>(peer, null, refusal);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
