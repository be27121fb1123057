/** Reads OBJ, STL, PLY and glTF models and their textures. Start at {@link io.spanlight.model.ModelReader}. */
package io.spanlight.model;
