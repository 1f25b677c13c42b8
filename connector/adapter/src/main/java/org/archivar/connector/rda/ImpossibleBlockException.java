package org.archivar.connector.rda;

/** A block that cannot be what the PLC meant. */
final class ImpossibleBlockException extends Exception {
  private static final long serialVersionUID = 1L;

  ImpossibleBlockException(String fault) {
    super(fault);
  }
}
