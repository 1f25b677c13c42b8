package org.archivar.connector.driver;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.archivar.connector.api.DriverOption;
import org.archivar.connector.api.PlcValue;

/** Strings as they lie in a PLC's memory. No character is ever replaced or cut off. */
public final class PlcStrings {
  /** The option of every driver that reads STRINGs from a PLC's memory. */
  public static final DriverOption ENCODING =
      OptionBuilder.choice(
              "encoding", "windows-1252", "windows-1250", "windows-1251", "ISO-8859-1", "UTF-8")
          .byDefault("windows-1252")
          .label("Encoding", "Zeichensatz")
          .describedAs("the character set of STRINGs. Default: {default}.");

  private PlcStrings() {}

  /** The character set of a connection's STRINGs. */
  public static Charset encoding(OptionReader options) {
    return Charset.forName(options.choice(ENCODING));
  }

  /** Decodes the remaining bytes of the buffer. */
  public static PlcValue decode(ByteBuffer bytes, Charset charset) throws InvalidDataException {
    try {
      return new PlcValue(0, charset.newDecoder().decode(bytes).toString());
    } catch (CharacterCodingException e) {
      throw new InvalidDataException("the string's bytes are not valid " + charset);
    }
  }

  /** How many bytes come before the first zero character of this width; all, if there is none. */
  public static int beforeZero(ByteBuffer bytes, int width) {
    int at = 0;
    while (at < bytes.limit() && (bytes.get(at) != 0 || bytes.get(at + width - 1) != 0)) {
      at += width;
    }
    return at;
  }

  public static byte[] encode(PlcValue value, Charset charset, int room)
      throws InvalidDataException {
    try {
      ByteBuffer encoded =
          charset.newEncoder().encode(CharBuffer.wrap(requireNonNullElse(value.text(), "")));
      byte[] bytes = new byte[encoded.remaining()];
      encoded.get(bytes);
      InvalidDataException.unless(
          bytes.length <= room,
          "the text is too long: it takes "
              + bytes.length
              + " bytes, and the string holds "
              + room);
      return bytes;
    } catch (CharacterCodingException e) {
      throw new InvalidDataException("the text has a character that " + charset + " lacks");
    }
  }
}
