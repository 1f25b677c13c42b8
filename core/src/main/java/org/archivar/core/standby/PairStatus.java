package org.archivar.core.standby;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.archivar.core.base.time.Times;
import org.archivar.core.pair.NodeRole;
import org.archivar.core.pair.Pair;
import org.archivar.core.pair.PairSettings;
import org.archivar.core.pair.Partner;
import org.jspecify.annotations.Nullable;

/**
 * The state of the pair, as this node sees it.
 *
 * @param partnerRole null while the partner is away
 * @param unsentMillis how old the oldest sample is that the partner lacks; 0 while it keeps up
 * @param warnings what needs a person's attention
 */
public record PairStatus(
    String node,
    NodeRole role,
    @Nullable NodeRole partnerRole,
    long unsentMillis,
    List<String> warnings) {
  private static final long MOST_SKEW = 1_000;

  static PairStatus of(PairSettings settings, Pair pair, @Nullable String followFault, long now) {
    Partner partner = pair.partner();
    NodeRole theirs = partner.role();
    Map<String, Long> unsent = pair.unsent();
    List<String> warnings = new ArrayList<>();
    if (partner.fault() != null) {
      warnings.add("the partner at " + settings.partner() + " is away: " + partner.fault());
    } else {
      warnings.addAll(pair.faults());
      unsent.forEach(
          (archive, from) ->
              warnings.add(
                  "the partner is catching up on archive "
                      + archive
                      + ", from "
                      + Times.format(from)));
    }
    if (!pair.hasLeader()) {
      warnings.add(
          "no node leads, so nothing is written to PLCs, no action is run and nothing is"
              + " offloaded");
    } else if (!pair.leads() && theirs == null) {
      warnings.add("the leader cannot reach this node, so its archives are not up to date");
    }
    if (pair.leads() && partner.fault() != null && !pair.archivesAwaitingReport().isEmpty()) {
      warnings.add(
          "offload and mirror of "
              + String.join(", ", pair.archivesAwaitingReport())
              + " wait up to a day for the partner, which may have more of their cycles");
    }
    if (Math.abs(partner.skew()) > MOST_SKEW) {
      warnings.add(
          "the nodes' clocks differ by "
              + Math.abs(partner.skew())
              + " ms; keep them within a second");
    }
    if (followFault != null) {
      warnings.add("this node cannot follow the catalogue: " + followFault);
    }

    return new PairStatus(
        settings.node(),
        pair.role(),
        theirs,
        unsent.values().stream().mapToLong(from -> Math.max(0, now - from)).max().orElse(0),
        warnings);
  }
}
