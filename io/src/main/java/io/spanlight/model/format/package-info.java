/** Tells which kind of file an input is. */
package io.spanlight.model.format;
