/**
 * Calls to webhooks, remotes and the partner of a pair. They use Java's plain HTTP client, which
 * leaves no thread behind at an undeploy.
 */
@NullMarked
package org.archivar.ejb.http;

import org.jspecify.annotations.NullMarked;
