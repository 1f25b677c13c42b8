package org.archivar.ejb.access;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.archivar.ejb.catalogue.Role;

/** The least role that may call a method of a {@link Service}. Without it, nobody may. */
@Retention(RetentionPolicy.RUNTIME)
@java.lang.annotation.Target(ElementType.METHOD)
public @interface Needs {
  Role value();
}
