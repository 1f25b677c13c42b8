package org.archivar.connector.nvl;

import java.util.regex.Pattern;
import org.archivar.connector.driver.InvalidDataException;

/** The words and signs of Structured Text declarations, without comments and pragmas. */
final class DeclarationTokens {
  private static final Pattern CONDITION = Pattern.compile("(?i)\\{\\s*IF\\b");

  private final String text;
  private int at;
  private int start;
  private String next = "";

  DeclarationTokens(String text) throws InvalidDataException {
    this.text = text;
    take();
  }

  /** Returns the empty string at the end of the text. */
  String peek() {
    return next;
  }

  boolean skip(String expected) throws InvalidDataException {
    boolean found = next.equalsIgnoreCase(expected);
    if (found) {
      take();
    }
    return found;
  }

  void expect(String expected) throws InvalidDataException {
    if (!skip(expected)) {
      throw unexpected(expected);
    }
  }

  String name() throws InvalidDataException {
    if (next.isEmpty() || !isWordPart(next.charAt(0)) || Character.isDigit(next.charAt(0))) {
      throw unexpected("a name");
    }
    return take();
  }

  int number() throws InvalidDataException {
    int sign = skip("-") ? -1 : 1;
    if (!next.matches("\\d{1,9}")) {
      throw unexpected("a decimal number");
    }
    return sign * Integer.parseInt(take());
  }

  /**
   * Skips up to the sign, but not the sign itself. It also stops at a colon, so that it never skips
   * the next declaration.
   */
  void skipTo(String sign) throws InvalidDataException {
    while (!next.equals(sign)) {
      if (next.isEmpty() || next.equals(":")) {
        throw unexpected(sign);
      }
      take();
    }
  }

  InvalidDataException unexpected(String expected) {
    return fault(
        "expected "
            + expected
            + ", but found "
            + (next.isEmpty() ? "the end" : next.substring(0, Math.min(40, next.length()))));
  }

  InvalidDataException fault(String cause) {
    return new InvalidDataException(
        "line " + (1 + text.chars().limit(start).filter(c -> c == '\n').count()) + ": " + cause);
  }

  String take() throws InvalidDataException {
    String taken = next;
    skipBlanks();
    if (at < text.length()) {
      char first = text.charAt(at++);
      if (first == '\'' || first == '"') {
        skipString(first);
      } else if (isWordPart(first)) {
        skipWord();
      } else if (text.startsWith(":=", start) || text.startsWith("..", start)) {
        at++;
      }
    }
    next = text.substring(start, at);
    return taken;
  }

  /** A literal such as TOD#12:00:00 is one word, colons and all. */
  private void skipWord() {
    boolean literal = false;
    while (at < text.length()
        && (isWordPart(text.charAt(at))
            || text.charAt(at) == '#'
            || (literal && ":-".indexOf(text.charAt(at)) >= 0))) {
      literal |= text.charAt(at++) == '#';
    }
  }

  private void skipString(char quote) throws InvalidDataException {
    while (at < text.length() && text.charAt(at) != quote) {
      at += text.charAt(at) == '$' ? 2 : 1;
    }
    if (at++ >= text.length()) {
      throw fault("a string does not end");
    }
  }

  private void skipBlanks() throws InvalidDataException {
    for (start = at; at < text.length(); start = at) {
      if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else if (text.startsWith("//", at)) {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else if (text.startsWith("(*", at)) {
        skipComment();
      } else if (text.charAt(at) == '{') {
        skipPragma();
      } else {
        return;
      }
    }
  }

  private void skipComment() throws InvalidDataException {
    int depth = 0;
    do {
      if (at >= text.length()) {
        throw fault("a comment does not end");
      }
      int step = text.startsWith("(*", at) ? 1 : text.startsWith("*)", at) ? -1 : 0;
      depth += step;
      at += step == 0 ? 1 : 2;
    } while (depth > 0);
  }

  private void skipPragma() throws InvalidDataException {
    if (CONDITION.matcher(text).region(at, text.length()).lookingAt()) {
      throw fault(
          "a conditional pragma leaves open what is sent; keep only the variables that are");
    }
    at = text.indexOf('}', at) + 1;
    if (at == 0) {
      throw fault("a pragma does not end");
    }
  }

  private static boolean isWordPart(char c) {
    return Character.isLetterOrDigit(c) || c == '_';
  }
}
