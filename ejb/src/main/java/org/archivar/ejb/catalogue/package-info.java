/**
 * The database: configuration, run state, users, events, jobs and the audit trail. Never samples.
 */
@NullMarked
package org.archivar.ejb.catalogue;

import org.jspecify.annotations.NullMarked;
