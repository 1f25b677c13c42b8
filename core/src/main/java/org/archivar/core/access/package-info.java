/** Who is calling: passwords, tokens and sessions, and the caller that they prove. */
@NullMarked
package org.archivar.core.access;

import org.jspecify.annotations.NullMarked;
