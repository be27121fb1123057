/** What needs more than the nearest opaque triangle: cut-outs, blending, and the depth, normal and id outputs. */
@NullMarked
package io.spanlight.internal.layer;

import org.jspecify.annotations.NullMarked;
