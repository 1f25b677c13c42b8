package org.archivar.core.pair;

import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Spans;

/**
 * For which times each node has put all that it saw into an archive. The times only grow. The names
 * of the components are stored and sent.
 */
record Coverage(Claims first, Claims second) {
  static final Coverage NONE = new Coverage(Claims.NONE, Claims.NONE);

  /** One node's times: those that it has led, and those that it has filled without leading. */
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

  Claims of(NodeIdentity self) {
    return self == NodeIdentity.FIRST ? first : second;
  }

  Spans all() {
    return first.all().and(second.all());
  }

  /** The times in which the other node's samples have precedence over this node's. */
  Spans lostBy(NodeIdentity self) {
    Claims other = of(self.other());
    return other.led.and(
        self == NodeIdentity.FIRST ? other.filled.without(first.filled) : other.filled);
  }

  Coverage and(NodeIdentity self, Claims more) {
    return and(
        self == NodeIdentity.FIRST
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
