/** Turns scene files and lone models into scenes that are ready to render. */
package io.spanlight.scenefile;
