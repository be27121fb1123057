/** The first seconds of a fresh JVM. */
@NullMarked
package io.spanlight.bench.start;

import org.jspecify.annotations.NullMarked;
