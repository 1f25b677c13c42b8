package org.archivar.core.pair;

import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Spans;

/** For which times each node has put all that it saw into an archive. It only ever grows. */
record Coverage(Claims first, Claims second) {
  static final Coverage NONE = new Coverage(Claims.NONE, Claims.NONE);

  /** One node's times: as leader, and otherwise. */
  record Claims(Spans led, Spans filled) {
    static final Claims NONE = new Claims(Spans.NONE, Spans.NONE);

    Spans all() {
      return led.and(filled);
    }

    private Claims and(Claims more) {
      return new Claims(led.and(more.led), filled.and(more.filled));
    }

    private Claims within(Span span) {
      return new Claims(led.within(span), filled.within(span));
    }
  }

  Claims of(NodeIdentity seat) {
    return seat == NodeIdentity.FIRST ? first : second;
  }

  Spans all() {
    return first.all().and(second.all());
  }

  /** Where the other node's samples count before this one's. */
  Spans lostBy(NodeIdentity seat) {
    Claims other = of(seat.other());
    return other.led.and(
        seat == NodeIdentity.FIRST ? other.filled.without(first.filled) : other.filled);
  }

  Coverage and(NodeIdentity seat, Claims more) {
    return and(
        seat == NodeIdentity.FIRST
            ? new Coverage(more, Claims.NONE)
            : new Coverage(Claims.NONE, more));
  }

  Coverage and(Coverage other) {
    return new Coverage(first.and(other.first), second.and(other.second));
  }

  Coverage within(Span span) {
    return new Coverage(first.within(span), second.within(span));
  }
}
