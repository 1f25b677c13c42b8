package org.archivar.core.model;

import java.net.URI;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.archivar.core.base.Refusal;

/**
 * Another node, whose archive {@code A1} is {@code alias:A1} here.
 *
 * @param url ends in {@code /archivar}
 * @param ca the only certificates to trust; none for those that the server trusts
 * @param timeout how long the remote may be silent
 */
public record Remote(String alias, URI url, String token, List<Certificate> ca, Duration timeout) {
  /** Stands in place of an archive's id, for all archives of the remote. */
  public static final String ALL = "*";

  /** The remote that the id names, if it begins with the alias of one. */
  public static Optional<Remote> holding(String id, Map<String, Remote> remotes) {
    int colon = id.indexOf(':');
    return colon < 0 ? Optional.empty() : Optional.ofNullable(remotes.get(id.substring(0, colon)));
  }

  /**
   * Turns {@code alias:A1} into {@code A1}. The remote's own remotes cannot be named, so no request
   * can go round in a circle.
   */
  public String withoutAlias(String id) {
    String own = id.substring(alias.length() + 1);
    if (!Archive.isId(own)) {
      throw Refusal.unknown(
          "there is no archive "
              + Refusal.quote(id)
              + "; name one of the remote's own, such as "
              + withAlias("A1"));
    }
    return own;
  }

  public String withAlias(String id) {
    return alias + ":" + id;
  }

  /** Leaves out the token. */
  @Override
  public String toString() {
    return "remote " + alias + " (" + url + ")";
  }
}
