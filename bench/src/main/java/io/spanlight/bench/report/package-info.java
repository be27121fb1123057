/** Tables, charts and progress. */
@NullMarked
package io.spanlight.bench.report;

import org.jspecify.annotations.NullMarked;
