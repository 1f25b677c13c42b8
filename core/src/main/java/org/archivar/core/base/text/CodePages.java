package org.archivar.core.base.text;

import java.nio.charset.Charset;
import org.archivar.core.base.Refusal;

/** Decodes text in an encoding that the file or its sender names. */
public final class CodePages {
  private CodePages() {}

  public static Charset named(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid(
          Refusal.quote(name) + " is not an encoding such as UTF-8 or windows-1252");
    }
  }

  public static String decode(byte[] bytes, Charset charset) {
    return TextFiles.decode(bytes, charset, "");
  }
}
