package org.archivar.core.base;

/** A request that was not carried out. Its message names the cause and, where it can, the cure. */
public class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why a request is refused. REST turns the reason into a status, and SOAP into a fault. */
  public enum Reason {
    MALFORMED,
    INVALID,
    UNKNOWN,
    CONFLICT,
    FORBIDDEN,
    TOO_LARGE,
    UNREACHABLE,
    /** Another node has given no answer, or an answer that cannot be used. */
    REMOTE_AWAY,
    STORAGE
  }

  private final Reason reason;

  public Refusal(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }

  public static Refusal invalid(String message) {
    return new Refusal(Reason.INVALID, message);
  }

  public static Refusal unknown(String message) {
    return new Refusal(Reason.UNKNOWN, message);
  }

  public static Refusal conflict(String message) {
    return new Refusal(Reason.CONFLICT, message);
  }

  /** Returns this refusal with a prefix that names the place in the request. */
  public Refusal at(String place) {
    return new Refusal(reason, place + ": " + getMessage());
  }

  /** Makes a user's text safe for a message or a log: quoted, short and on one line. */
  public static String quote(String text) {
    String shown = text.length() > 140 ? text.substring(0, 140) + "…" : text;
    return "'" + shown.replaceAll("[\\p{Cc}\\p{Cs}\\u2028\\u2029]", "?") + "'";
  }
}
