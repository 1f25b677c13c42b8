package org.archivar.core.query;

import java.util.function.BooleanSupplier;
import org.archivar.core.base.time.Times;

/**
 * Counts what a stream gives out, passes over what earlier pages had, and knows where the next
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
  enum Turn {
    PASSED,
    TAKE,
    FULL
  }

  /** Moves to the stretch of this number, and returns from when it is still to be read. */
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

  /** Items come by time, then by name. */
  Turn offer(long at, String itsName) {
    passed = at == time && itsName.equals(name) ? passed + 1 : 0;
    time = at;
    name = itsName;
    if (stretch == from.stretch() && at <= from.time()) {
      int order = at < from.time() ? -1 : itsName.compareTo(from.variable());
      if (order < 0 || (order == 0 && passed < from.passed())) {
        return Turn.PASSED;
      }
    }
    return left-- == 0 || !hasRoom.getAsBoolean() ? Turn.FULL : Turn.TAKE;
  }

  /** Where the item is that found the page full. */
  Position next() {
    return new Position(stretch, time, name, passed, now);
  }
}
