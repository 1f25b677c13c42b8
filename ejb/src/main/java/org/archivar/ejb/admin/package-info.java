/**
 * Archivar in the server's own tools: MBeans, and Payara's health and metrics. Like every face, it
 * calls only the application layer.
 */
@NullMarked
package org.archivar.ejb.admin;

import org.jspecify.annotations.NullMarked;
