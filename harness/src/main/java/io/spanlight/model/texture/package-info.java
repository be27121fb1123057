/** Decodes PNG and JPEG images. */
package io.spanlight.model.texture;
