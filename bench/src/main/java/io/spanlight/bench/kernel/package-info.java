/** The span kernel under JMH, beside a C version of it. */
@NullMarked
package io.spanlight.bench.kernel;

import org.jspecify.annotations.NullMarked;
