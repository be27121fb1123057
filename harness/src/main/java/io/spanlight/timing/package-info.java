/** Measuring on a JVM that is still compiling. Not part of the API. */
package io.spanlight.timing;
