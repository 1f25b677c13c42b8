/**
 * The application layer: all that a face may ask. Each method takes the caller first, and refuses
 * one who lacks the role before it does anything else. Limits are applied here, and each change is
 * audited here or in the transaction below that makes it, so a face only translates its protocol.
 */
@NullMarked
package org.archivar.core.app;

import org.jspecify.annotations.NullMarked;
