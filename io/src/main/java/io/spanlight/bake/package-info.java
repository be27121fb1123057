/** Bakes a scene's diffuse light into a light map. Not exported to users. */
@NullMarked
package io.spanlight.bake;

import org.jspecify.annotations.NullMarked;
