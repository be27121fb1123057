/** What this JVM can do with vectors. */
@NullMarked
package io.spanlight.internal.simd;

import org.jspecify.annotations.NullMarked;
