/**
 * Runs core's server in the container: hands it the container's services, starts and stops it, and
 * wakes it by timers.
 */
@NullMarked
package org.archivar.ejb.server;

import org.jspecify.annotations.NullMarked;
