/**
 * Who is calling, and whether they may: passwords, tokens, sessions and the guard on every service.
 */
@NullMarked
package org.archivar.ejb.access;

import org.jspecify.annotations.NullMarked;
