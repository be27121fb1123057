/** What becomes of rays at surfaces, lamps and media: their planes, their stages and their queues. */
@NullMarked
package io.spanlight.internal.trace;

import org.jspecify.annotations.NullMarked;
