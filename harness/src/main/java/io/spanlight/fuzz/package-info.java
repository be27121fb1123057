/** Checks a shader or a reflectance of your own with {@link SpanFuzzer}, and times one with {@link SpanTiming}. */
@NullMarked
package io.spanlight.fuzz;

import org.jspecify.annotations.NullMarked;
