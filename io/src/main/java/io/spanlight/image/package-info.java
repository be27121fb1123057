/** Turns frames into PNG files and {@code BufferedImage}s, and image files into textures. */
package io.spanlight.image;
