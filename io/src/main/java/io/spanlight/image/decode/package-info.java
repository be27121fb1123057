/** Decodes PNG and JPEG images. */
package io.spanlight.image.decode;
