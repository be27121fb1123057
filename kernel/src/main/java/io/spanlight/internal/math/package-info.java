/** Arithmetic that must come out the same on every machine. */
@NullMarked
package io.spanlight.internal.math;

import org.jspecify.annotations.NullMarked;
