/** The beans that REST and SOAP both call. Roles are enforced here, so the two faces agree. */
@NullMarked
package org.archivar.ejb.service;

import org.jspecify.annotations.NullMarked;
