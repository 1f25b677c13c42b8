/**
 * Archives in a SQL database, in zenon's tables: written by offload and export, and read back as a
 * tier of history. This is the only package of core that uses JDBC.
 */
@NullMarked
package org.archivar.core.sql;

import org.jspecify.annotations.NullMarked;
