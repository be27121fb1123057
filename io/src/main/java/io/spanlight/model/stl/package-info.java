/** STL, text and binary. */
package io.spanlight.model.stl;
