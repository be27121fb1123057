/** Turns frames into PNG files and {@code BufferedImage}s, and PNG and JPEG files into textures. */
package io.spanlight.image;
