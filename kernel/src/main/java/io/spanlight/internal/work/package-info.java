/** The threads of a renderer, and the timing of their work. */
@NullMarked
package io.spanlight.internal.work;

import org.jspecify.annotations.NullMarked;
