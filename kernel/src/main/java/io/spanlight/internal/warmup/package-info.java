/** Gets the JIT to compile vector stages, and changes each over when it has. */
@NullMarked
package io.spanlight.internal.warmup;

import org.jspecify.annotations.NullMarked;
