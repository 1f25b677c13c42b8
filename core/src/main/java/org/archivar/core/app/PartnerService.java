package org.archivar.core.app;

import java.io.IOException;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.standby.PairCommands;
import org.archivar.core.standby.PartnerCall;
import org.archivar.core.standby.PartnerClient;
import org.jspecify.annotations.Nullable;

/**
 * Answers the other node of a pair. That node is no user, and proves itself with the pair's secret.
 */
public final class PartnerService {
  /** The HTTP header that carries the secret. */
  public static final String SECRET_HEADER = PartnerClient.SECRET_HEADER;

  private static final long MAX_BYTES = 256L << 20;

  private final PairCommands commands;

  public PartnerService(PairCommands commands) {
    this.commands = commands;
  }

  public byte[] answer(@Nullable String secret, String callName, RequestBody body)
      throws IOException {
    commands.admit(secret);
    PartnerCall call =
        Stream.of(PartnerCall.values())
            .filter(known -> known.name().equals(callName))
            .findFirst()
            .orElseThrow(() -> Refusal.unknown("this node does not know the call; upgrade it"));
    return commands.answer(call, body.bytes(MAX_BYTES));
  }
}
