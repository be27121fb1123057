/** Turns frames into PNG bytes and {@code BufferedImage}s. */
package io.spanlight.image;
