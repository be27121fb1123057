/** How a surface answers light: the built-in reflectances, and the language to write others in. */
@NullMarked
package io.spanlight.reflectance;

import org.jspecify.annotations.NullMarked;
