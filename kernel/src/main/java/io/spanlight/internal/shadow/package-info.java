/** Shadow maps: fitting them to the scene, and looking fragments up in them. */
@NullMarked
package io.spanlight.internal.shadow;

import org.jspecify.annotations.NullMarked;
