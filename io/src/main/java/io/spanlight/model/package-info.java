/** Reads OBJ, STL, PLY and glTF models, and frames and lights them. Start at {@link io.spanlight.model.ModelReader}. */
package io.spanlight.model;
