/** Progress on a terminal. */
package io.spanlight.progress;
