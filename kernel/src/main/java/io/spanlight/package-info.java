/**
 * What the span shader and the renderer share: lights, materials, colours and the choice of backend.
 *
 * <p>Every type here is an immutable value that threads may share, equal to another made with the same settings. Colours
 * are linear RGB and angles are degrees. A value out of range throws an {@link java.lang.IllegalArgumentException} that
 * names it. Later releases may add constants to any enum, and the text of {@code toString} is for people only.
 */
@NullMarked
package io.spanlight;

import org.jspecify.annotations.NullMarked;
