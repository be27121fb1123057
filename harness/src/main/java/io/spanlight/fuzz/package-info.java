/** Runs Spanlight's span checks against a shader of your own; start at {@link SpanFuzzer}. */
@NullMarked
package io.spanlight.fuzz;

import org.jspecify.annotations.NullMarked;
