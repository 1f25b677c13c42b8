package org.archivar.core.pair;

import java.net.URI;
import java.net.URISyntaxException;
import org.archivar.core.base.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * How a server is told that it is a node of a pair.
 *
 * @param partner the other node's URL, without a slash at its end
 */
public record PairSettings(String node, String partner) {
  /** In place of the partner's URL: the pair is dissolved. */
  public static final String NONE = "none";

  public static final String NODE_VARIABLE = "ARCHIVAR_NODE";
  public static final String PARTNER_VARIABLE = "ARCHIVAR_PARTNER";
  public static final String CA_FILE_VARIABLE = "ARCHIVAR_PARTNER_CA_FILE";

  /** Checks the two settings; returns null for a single server. Empty texts count as not given. */
  public static @Nullable PairSettings of(String node, String partner) {
    if (partner.equals(NONE) || (node.isEmpty() && partner.isEmpty())) {
      return null;
    }
    if (!node.matches("[A-Za-z0-9][A-Za-z0-9_.-]{0,63}")) {
      throw Refusal.invalid(
          "a node of a pair needs a name of up to 64 letters, digits, dots and dashes, not "
              + Refusal.quote(node));
    }
    String url = partner.replaceFirst("/$", "");
    if (!url.matches("https?://[^/@?#\\s]+(/[^?#\\s]*)?/archivar") || !hasHost(url)) {
      throw Refusal.invalid(
          "the partner's URL must be like https://historian-b:8080/archivar, not "
              + Refusal.quote(partner));
    }
    return new PairSettings(node, url);
  }

  private static boolean hasHost(String url) {
    try {
      return new URI(url).getHost() != null;
    } catch (URISyntaxException e) {
      return false;
    }
  }
}
