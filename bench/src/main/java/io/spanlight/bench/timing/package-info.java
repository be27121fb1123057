/** Warm-up, interleaving and medians. */
@NullMarked
package io.spanlight.bench.timing;

import org.jspecify.annotations.NullMarked;
