/** Wavefront OBJ and MTL. */
package io.spanlight.model.obj;
