/** The span shader: Phong lighting for runs of fragments, for people who have a rasterizer of their own. */
@NullMarked
package io.spanlight.shade;

import org.jspecify.annotations.NullMarked;
