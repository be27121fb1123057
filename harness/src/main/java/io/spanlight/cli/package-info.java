/** The {@code spanlight} command line. Not part of the API. */
package io.spanlight.cli;
