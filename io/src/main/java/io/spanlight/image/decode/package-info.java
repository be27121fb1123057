/** Decodes the images that textures are made from. */
package io.spanlight.image.decode;
