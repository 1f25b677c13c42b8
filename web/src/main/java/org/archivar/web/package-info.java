/** What both faces share: the login, response headers, limits and the form of errors. */
@NullMarked
package org.archivar.web;

import org.jspecify.annotations.NullMarked;
