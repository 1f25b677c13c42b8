/** Which certificates a TLS client trusts. */
@NullMarked
package org.archivar.core.base.tls;

import org.jspecify.annotations.NullMarked;
