/** Where the camera, the lights and the ground go around a lone model. */
package io.spanlight.model.studio;
