/** Cases drawn from a seed, leaning on what breaks vector code. */
@NullMarked
package io.spanlight.fuzz.generate;

import org.jspecify.annotations.NullMarked;
