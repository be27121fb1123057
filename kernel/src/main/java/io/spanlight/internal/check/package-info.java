/** Argument checks, so that every refusal is worded alike. */
@NullMarked
package io.spanlight.internal.check;

import org.jspecify.annotations.NullMarked;
