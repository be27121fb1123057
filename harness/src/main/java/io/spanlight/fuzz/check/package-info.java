/** What must hold for a span and for a scene. */
@NullMarked
package io.spanlight.fuzz.check;

import org.jspecify.annotations.NullMarked;
