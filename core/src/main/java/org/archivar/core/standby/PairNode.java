package org.archivar.core.standby;

import org.archivar.core.pair.Pair;
import org.archivar.core.pair.PairSettings;

/** The parts of a node of a pair, once its historian is open. */
record PairNode(
    PairSettings settings,
    String secret,
    PartnerClient client,
    Pair pair,
    CatalogueFollower follower,
    Election election) {}
