package org.archivar.core.base;

import java.util.Arrays;

/** Patterns in which {@code *} stands for any text. */
public final class Wildcard {
  private Wildcard() {}

  /** Matches a pattern in which {@code ?} also stands for any one character. */
  public static boolean matches(String pattern, String text) {
    return matches(pattern.codePoints().toArray(), text.codePoints().toArray(), '?');
  }

  /** Matches a pattern in which a question mark is an ordinary character. */
  public static boolean matchesStars(String pattern, String text) {
    return pattern.indexOf('*') < 0
        ? pattern.equals(text)
        : matches(pattern.codePoints().toArray(), text.codePoints().toArray(), -1);
  }

  /** Only the latest star is ever tried again, so many stars cost no more than one star. */
  private static boolean matches(int[] pattern, int[] text, int anyOne) {
    int p = 0;
    int afterStar = -1;
    int retry = 0;
    for (int t = 0; t < text.length; ) {
      if (p < pattern.length && pattern[p] == '*') {
        afterStar = ++p;
        retry = t;
      } else if (p < pattern.length && (pattern[p] == anyOne || pattern[p] == text[t])) {
        p++;
        t++;
      } else if (afterStar >= 0) {
        p = afterStar;
        t = ++retry;
      } else {
        return false;
      }
    }
    return Arrays.stream(pattern, p, pattern.length).allMatch(rest -> rest == '*');
  }
}
