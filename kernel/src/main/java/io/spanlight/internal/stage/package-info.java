/** The stage language, and its compiler to a vector loop and a scalar loop with equal bits. */
@NullMarked
package io.spanlight.internal.stage;

import org.jspecify.annotations.NullMarked;
