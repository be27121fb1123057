/** Reads the 3D Manufacturing Format: XML parts in a zip archive. */
package io.spanlight.model.threemf;
