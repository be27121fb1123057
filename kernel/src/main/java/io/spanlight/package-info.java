/**
 * What the span shader and the renderer share: lights, materials, colours and the choice of backend.
 *
 * <p>Every type here is an immutable value that threads may share. Colours are linear RGB and angles are degrees. A
 * value out of range throws an {@link java.lang.IllegalArgumentException} that names it.
 */
@NullMarked
package io.spanlight;

import org.jspecify.annotations.NullMarked;
