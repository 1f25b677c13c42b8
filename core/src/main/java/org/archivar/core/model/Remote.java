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
 * @param timeout how long it may be silent
 */
public record Remote(String alias, URI url, String token, List<Certificate> ca, Duration timeout) {
  /** In place of an id: all archives of the remote. */
  public static final String ALL = "*";

  /** The remote that the id names, if it begins with the alias of one. */
  public static Optional<Remote> holding(String id, Map<String, Remote> remotes) {
    int colon = id.indexOf(':');
    return colon < 0 ? Optional.empty() : Optional.ofNullable(remotes.get(id.substring(0, colon)));
  }

  /**
   * What it calls an archive that has this id here. Its own remotes are out of reach, so no request
   * can go round.
   */
  public String there(String id) {
    String own = id.substring(alias.length() + 1);
    if (!Archive.isId(own)) {
      throw Refusal.unknown(
          "there is no archive "
              + Refusal.quote(id)
              + "; name one of the remote's own, such as "
              + here("A1"));
    }
    return own;
  }

  public String here(String id) {
    return alias + ":" + id;
  }

  /** Without the token. */
  @Override
  public String toString() {
    return "remote " + alias + " (" + url + ")";
  }
}
