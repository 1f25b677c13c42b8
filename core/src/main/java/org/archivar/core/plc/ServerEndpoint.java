package org.archivar.core.plc;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way into an OPC UA server.
 *
 * @param security none, sign or encrypt; null for a server that is only known to have registered
 * @param fingerprint of the server's certificate
 */
public record ServerEndpoint(
    String server,
    String url,
    @Nullable String security,
    @Nullable String policy,
    List<String> logins,
    @Nullable String fingerprint) {}
