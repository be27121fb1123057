/** What this JVM can do with vectors, and when to start using them. */
@NullMarked
package io.spanlight.internal.simd;

import org.jspecify.annotations.NullMarked;
