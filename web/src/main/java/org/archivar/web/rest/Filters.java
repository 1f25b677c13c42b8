package org.archivar.web.rest;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.archivar.core.model.Filter;

/** The route takes the query's parameters of these scopes, and those that go with any. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface Filters {
  Filter.Scope[] value();
}
