/** Fuzz cases as plain data: what a generator makes, the shrinker cuts down and a replay file holds. */
@NullMarked
package io.spanlight.fuzz.cases;

import org.jspecify.annotations.NullMarked;
