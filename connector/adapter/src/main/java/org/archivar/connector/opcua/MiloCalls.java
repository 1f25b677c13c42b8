package org.archivar.connector.opcua;

import static java.util.Objects.requireNonNullElse;

import java.net.UnknownHostException;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.archivar.connector.api.PlcException;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;

/** Calls to Milo, with its failures turned into messages for people. */
final class MiloCalls {
  private static final Set<Long> SESSION_GONE =
      Set.of(
          StatusCodes.Bad_ConnectionClosed,
          StatusCodes.Bad_SecureChannelClosed,
          StatusCodes.Bad_SessionClosed,
          StatusCodes.Bad_SessionIdInvalid,
          StatusCodes.Bad_ConnectionRejected);

  @FunctionalInterface
  interface Call<T> {
    T run() throws UaException;
  }

  private MiloCalls() {}

  static <T> T get(Call<T> call) throws PlcException {
    try {
      return call.run();
    } catch (UaException e) {
      throw explain(e);
    }
  }

  /** Milo's blocking calls wait without end while it tries to reconnect, so ours have a limit. */
  static <T> T await(CompletionStage<T> answer, long timeout) throws PlcException {
    try {
      return answer.toCompletableFuture().get(timeout, TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw explain(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw explain(e);
    }
  }

  static String name(StatusCode status) {
    return StatusCodes.lookup(status.value() & 0xFFFF0000L)
        .map(names -> names[0])
        .orElse("status 0x" + Long.toHexString(status.value()));
  }

  static PlcException explain(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    StatusCode status = cause instanceof UaException ua ? ua.getStatusCode() : null;
    if (cause instanceof TimeoutException
        || (status != null && status.value() == StatusCodes.Bad_Timeout)) {
      return new PlcException(PlcException.Reason.TIMEOUT, "no answer within the timeout");
    }
    if (status != null) {
      return new PlcException(
          SESSION_GONE.contains(status.value())
              ? PlcException.Reason.UNREACHABLE
              : PlcException.Reason.REJECTED,
          name(status));
    }
    return new PlcException(
        PlcException.Reason.UNREACHABLE,
        cause instanceof UnknownHostException
            ? "unknown host"
            : requireNonNullElse(cause.getMessage(), cause.toString()));
  }
}
