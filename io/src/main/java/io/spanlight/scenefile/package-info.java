/** Reads scene files. Start at {@link io.spanlight.scenefile.SceneReader}. */
package io.spanlight.scenefile;
