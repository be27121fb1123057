/** The Stanford polygon format, text and binary. */
package io.spanlight.model.ply;
