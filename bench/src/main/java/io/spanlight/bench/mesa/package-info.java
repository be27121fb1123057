/** The same scenes drawn by Mesa's llvmpipe, through EGL and the FFM API. */
@NullMarked
package io.spanlight.bench.mesa;

import org.jspecify.annotations.NullMarked;
