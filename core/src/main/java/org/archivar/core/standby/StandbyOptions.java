package org.archivar.core.standby;

/**
 * How the server was told about a pair. Each text is empty where nothing was given.
 *
 * @param caFile the certificates that the partner's is checked against
 */
public record StandbyOptions(String node, String partner, String caFile) {
  public static final StandbyOptions SINGLE = new StandbyOptions("", "", "");
}
