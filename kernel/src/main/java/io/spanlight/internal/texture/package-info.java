/** Mipmapped images, and the stages that sample them. */
@NullMarked
package io.spanlight.internal.texture;

import org.jspecify.annotations.NullMarked;
