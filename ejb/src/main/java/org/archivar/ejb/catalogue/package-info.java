/** The catalogue on JPA: transactions, migrations, and the choice between H2 and PostgreSQL. */
@NullMarked
package org.archivar.ejb.catalogue;

import org.jspecify.annotations.NullMarked;
