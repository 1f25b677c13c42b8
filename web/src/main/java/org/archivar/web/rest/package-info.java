/** The REST face, version 1: routes and JSON, and no rule of its own. */
@NullMarked
package org.archivar.web.rest;

import org.jspecify.annotations.NullMarked;
