/** Times whole frames: threads, stages, features, growth, and llvmpipe. */
@NullMarked
package io.spanlight.bench.frames;

import org.jspecify.annotations.NullMarked;
