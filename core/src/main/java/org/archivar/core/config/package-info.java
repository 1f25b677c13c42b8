/**
 * Reading and merging configuration documents. Each reader declares the keys that it reads, and
 * {@link org.archivar.core.config.DocumentKeys} puts them together.
 */
@NullMarked
package org.archivar.core.config;

import org.jspecify.annotations.NullMarked;
