/**
 * The renderer: from a {@link io.spanlight.render.Scene} to pixels in memory.
 *
 * <p>Scenes and all their parts are immutable values that threads and renderers may share. To animate, make a new scene
 * from the same meshes and textures. Space is right-handed, counter-clockwise triangles face front, and angles are
 * degrees. A value out of range throws an {@link java.lang.IllegalArgumentException} that names it.
 *
 * <p>Cameras, transforms and bounds are equal when their settings are. Meshes and textures, and so the surfaces,
 * instances and scenes that hold them, are equal only to themselves. Later releases may add constants to any enum.
 */
@NullMarked
package io.spanlight.render;

import org.jspecify.annotations.NullMarked;
