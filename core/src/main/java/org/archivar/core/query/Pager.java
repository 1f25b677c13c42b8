package org.archivar.core.query;

import java.util.function.BooleanSupplier;
import org.archivar.core.base.time.Times;

/**
 * Counts the items of a page, skips those that earlier pages had, and knows where the next page
 * begins.
 */
final class Pager {
  private final Position from;
  private final long now;
  private final BooleanSupplier hasRoom;
  private long left;
  private int stretch;
  private long time = Long.MIN_VALUE;
  private String name = "";
  private int passed;

  Pager(Position from, long now, long limit, BooleanSupplier hasRoom) {
    this.from = from;
    this.now = now;
    this.left = limit;
    this.hasRoom = hasRoom;
  }

  /** What to do with an item. */
  enum Decision {
    SKIP,
    TAKE,
    FULL
  }

  /**
   * Moves to the stretch of this number, and returns the time from which it is still to be read.
   */
  long enter(int number) {
    stretch = number;
    time = Long.MIN_VALUE;
    return number < from.stretch()
        ? Times.END
        : number == from.stretch() ? from.time() : Times.BEGIN;
  }

  long left() {
    return left;
  }

  /** Decides on the next item. Items must come by time, then by name. */
  Decision offer(long at, String itemName) {
    passed = at == time && itemName.equals(name) ? passed + 1 : 0;
    time = at;
    name = itemName;
    if (stretch == from.stretch() && at <= from.time()) {
      int order = at < from.time() ? -1 : itemName.compareTo(from.variable());
      if (order < 0 || (order == 0 && passed < from.passed())) {
        return Decision.SKIP;
      }
    }
    return left-- == 0 || !hasRoom.getAsBoolean() ? Decision.FULL : Decision.TAKE;
  }

  /** Returns the position of the first item that did not fit into the page. */
  Position next() {
    return new Position(stretch, time, name, passed, now);
  }
}
