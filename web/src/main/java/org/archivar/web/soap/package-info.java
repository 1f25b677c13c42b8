/**
 * The SOAP face. Its contract is the WSDL, from which the build makes the package below this one.
 */
@NullMarked
package org.archivar.web.soap;

import org.jspecify.annotations.NullMarked;
