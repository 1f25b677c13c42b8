package org.archivar.core.config.common;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.base.Refusal;
import org.archivar.core.keys.Choice;
import org.archivar.core.keys.KeyType;
import org.archivar.core.keys.Types;
import org.archivar.core.keys.ValueType;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Variable;

/** The types of values that several parts of a document have. */
public final class PlantTypes {
  /** The name of a variable, a connection or a saved thing. */
  public static final ValueType<String> NAME =
      Types.TEXT.withLength(1, Variable.MAX_NAME).checked(PlantTypes::name);

  /** A name, or the empty text. */
  public static final ValueType<String> NAME_OR_EMPTY =
      Types.TEXT.checked(text -> text.isEmpty() ? text : name(text));

  /** Use {@code unparsed()} where the reader looks the archive up, and has a better message. */
  public static final ValueType<String> ARCHIVE_ID =
      Types.STRING_OR_INTEGER.withPattern("^[A-Z0-9]{2}$").checked(PlantTypes::archiveId);

  /** The aggregate functions whose figures can be stored. The list may repeat a function. */
  public static final KeyType<List<Aggregate>> FUNCTIONS =
      Types.oneOf(Aggregate.storable().stream().map(PlantTypes::choice).toList())
          .unparsed()
          .map(PlantTypes::function)
          .list("function", "An aggregate function; the case counts.");

  private PlantTypes() {}

  public static String name(String text) {
    if (!Variable.isName(text)) {
      throw Refusal.invalid(
          "a name has 1 to "
              + Variable.MAX_NAME
              + " characters, and no line break or other control character");
    }
    return text;
  }

  public static URI httpUrl(String text) {
    try {
      URI url = new URI(text);
      if (text.matches("https?://.*") && url.getHost() != null && url.getUserInfo() == null) {
        return url;
      }
    } catch (URISyntaxException e) {
      throw Refusal.invalid("is not a URL: " + e.getReason());
    }
    throw Refusal.invalid("expected an http or https URL without a login in it");
  }

  private static String archiveId(String text) {
    if (!Archive.isId(text)) {
      throw Refusal.invalid(Refusal.quote(text) + " is not two characters of A-Z and 0-9");
    }
    return text;
  }

  private static Choice choice(Aggregate function) {
    Choice choice = Choice.of(function.label());
    if (!function.unit().equals(Aggregate.VARIABLE_UNIT)) {
      choice = choice.withTrait("unit", function.unit());
    }
    return function.isInRange() ? choice.withTrait("inRange", true) : choice;
  }

  private static Aggregate function(String label) {
    Aggregate function = Aggregate.named(label);
    if (function.isTrend()) {
      throw Refusal.invalid("trend is several points, and can only be asked for");
    }
    return function;
  }
}
