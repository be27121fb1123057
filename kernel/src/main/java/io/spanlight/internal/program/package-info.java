/** Compiles a reflectance's formula to short loops, and runs them on blocks of fragments. */
@NullMarked
package io.spanlight.internal.program;

import org.jspecify.annotations.NullMarked;
