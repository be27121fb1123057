/** The Phong kernel: short stages over a block of fragments, in a scalar and a vector version with the same bits. */
@NullMarked
package io.spanlight.internal.lighting;

import org.jspecify.annotations.NullMarked;
