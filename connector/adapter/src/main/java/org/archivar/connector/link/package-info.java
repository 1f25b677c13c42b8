/**
 * What every connection does, whatever its driver: reconnecting, polling, stamping and diagnosis.
 */
@NullMarked
package org.archivar.connector.link;

import org.jspecify.annotations.NullMarked;
