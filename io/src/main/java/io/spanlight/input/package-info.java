/** The error that every reader of files throws. */
package io.spanlight.input;
