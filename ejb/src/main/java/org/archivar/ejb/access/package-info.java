/** What the container adds to logins: its password hash and its realm. */
@NullMarked
package org.archivar.ejb.access;

import org.jspecify.annotations.NullMarked;
