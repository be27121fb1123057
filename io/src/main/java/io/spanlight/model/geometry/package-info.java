/** From polygons as files list them to triangle meshes. */
package io.spanlight.model.geometry;
