package org.archivar.core.config.common;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;

/** A secret written as {@code ${NAME}}, which stands for a variable of the environment. */
public final class SecretReference {
  /** The fault of a reference that reaches a reader. It has not come from a local file. */
  public static final String UNRESOLVED =
      "${NAME} is read from the environment only by --config and by archivar config apply";

  private static final Pattern REFERENCE = Pattern.compile("\\$\\{(\\w+)}");

  private SecretReference() {}

  /** The name of the environment's variable; empty if the text is the secret itself. */
  public static Optional<String> variableOf(String text) {
    Matcher reference = REFERENCE.matcher(text);
    return reference.matches() ? Optional.of(reference.group(1)) : Optional.empty();
  }

  public static void refuse(Fields fields, Key<?> secret) {
    fields
        .text(secret)
        .flatMap(SecretReference::variableOf)
        .ifPresent(variable -> fields.fault(secret, UNRESOLVED));
  }
}
