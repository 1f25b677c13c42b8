/**
 * The rows of the catalogue database and the interface to it, with the audit trail and the event
 * log. The {@code ejb} module maps the rows in its orm.xml; their field names are the column names.
 */
@NullMarked
package org.archivar.core.catalogue;

import org.jspecify.annotations.NullMarked;
