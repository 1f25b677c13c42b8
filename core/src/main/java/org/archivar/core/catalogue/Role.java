package org.archivar.core.catalogue;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;

/** What someone may do. Each role includes those before it. */
public enum Role {
  VIEWER,
  OPERATOR,
  ENGINEER,
  ADMIN;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean includes(Role other) {
    return compareTo(other) >= 0;
  }

  /** The labels of this role and all that it includes. */
  public Set<String> included() {
    return EnumSet.range(VIEWER, this).stream().map(Role::label).collect(Collectors.toSet());
  }

  public static Role parse(String label) {
    return Stream.of(values())
        .filter(role -> role.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalid(
                    Refusal.quote(label)
                        + " is not a role; use viewer, operator, engineer or admin"));
  }
}
