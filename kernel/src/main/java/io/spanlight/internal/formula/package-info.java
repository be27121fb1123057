/** A reflectance as a graph of expressions, and its value in {@code double}. */
@NullMarked
package io.spanlight.internal.formula;

import org.jspecify.annotations.NullMarked;
