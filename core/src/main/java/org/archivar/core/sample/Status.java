package org.archivar.core.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.base.Refusal;

/** The 64 status bits of a sample, numbered as zenon numbers them. */
public final class Status {
  public static final long MAN_VAL = 1L << 12;
  public static final long GI = 1L << 16;
  public static final long SPONT = 1L << 17;
  public static final long INVALID = 1L << 18;
  public static final long T_CHG_A = 1L << 19;
  public static final long OFF = 1L << 20;
  public static final long T_EXTERN = 1L << 21;
  public static final long T_INTERN = 1L << 22;
  public static final long N_SORTAB = 1L << 23;
  public static final long ALT_VAL = 1L << 27;
  public static final long N_UPDATE = 1L << 29;
  public static final long T_STD = 1L << 30;
  public static final long UNCERTAIN = 1L << 52;
  public static final long SIMULATED = 1L << 53;

  /** The PLC has dropped changes before this one. It has no name in zenon's numbering. */
  public static final long AFTER_OVERFLOW = 1L << 54;

  /**
   * In a standby pair, bit 55 marks samples that node 1 has recorded while it did not lead, and bit
   * 56 does the same for node 2. Both bits mark the gap markers and fill values for a time that
   * neither node has watched.
   */
  public static final long NOT_LED = 3L << 55;

  /** Bits that tell how a sample came, not what it says. */
  private static final long DELIVERY = GI | SPONT | T_CHG_A | T_EXTERN | T_INTERN | T_STD;

  private static final String[] NAMES = new String[64];
  private static final Map<String, Integer> BITS = new HashMap<>();

  static {
    Arrays.setAll(NAMES, bit -> "BIT" + bit);
    name(0, NAMES.clone());
    name(
        0,
        "M1",
        "M2",
        "M3",
        "M4",
        "M5",
        "M6",
        "M7",
        "M8",
        "NET_SEL",
        "REVISION",
        "PROGRESS",
        "TIMEOUT");
    name(
        12, "MAN_VAL", "M14", "M15", "M16", "GI", "SPONT", "INVALID", "T_CHG_A", "OFF", "T_EXTERN");
    name(22, "T_INTERN", "N_SORTAB", "FM_TR", "RM_TR", "INFO", "ALT_VAL");
    name(29, "N_UPDATE", "T_STD");
    name(32, "COT0", "COT1", "COT2", "COT3", "COT4", "COT5");
    name(40, "WR_ACK", "WR_SUC", "NORM", "N_NORM");
    name(52, "UNCERTAIN", "SIMULATED");
  }

  private Status() {}

  private static void name(int firstBit, String... names) {
    for (int i = 0; i < names.length; i++) {
      NAMES[firstBit + i] = names[i];
      BITS.put(names[i], firstBit + i);
    }
  }

  public static List<String> names(long status) {
    List<String> names = new ArrayList<>(2);
    for (long rest = status; rest != 0; rest &= rest - 1) {
      names.add(NAMES[Long.numberOfTrailingZeros(rest)]);
    }
    return names;
  }

  public static long bit(String name) {
    Integer bit = BITS.get(name);
    if (bit == null) {
      throw Refusal.invalid(
          Refusal.quote(name) + " is not a status bit such as SPONT, INVALID or BIT28");
    }
    return 1L << bit;
  }

  /** Whether two statuses differ at most in GI, SPONT and the T_ bits. */
  public static boolean sameMeaning(long one, long other) {
    return ((one ^ other) & ~DELIVERY) == 0;
  }

  public static boolean isBad(long status) {
    return (status & (INVALID | OFF)) != 0;
  }

  public static boolean isGood(long status) {
    return (status & (INVALID | OFF | UNCERTAIN | ALT_VAL)) == 0;
  }

  /** Returns the status for a sample whose time this server has set. */
  public static long stampedHere(long status) {
    return (status & ~T_EXTERN) | T_INTERN;
  }
}
