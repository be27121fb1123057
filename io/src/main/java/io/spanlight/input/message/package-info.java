/** Keeps the text of a file from steering a terminal. */
package io.spanlight.input.message;
