package org.archivar.ejb.access;

import org.archivar.ejb.catalogue.Role;

/** Someone who has proved who they are. A token's name begins with {@code token:}. */
public record Caller(String name, Role role) {}
