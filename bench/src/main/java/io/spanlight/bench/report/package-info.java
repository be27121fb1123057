/** Tables, charts and log. */
@NullMarked
package io.spanlight.bench.report;

import org.jspecify.annotations.NullMarked;
