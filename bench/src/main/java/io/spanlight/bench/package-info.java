/** The {@code spanlight bench} commands. Nothing in this module is API. */
@NullMarked
package io.spanlight.bench;

import org.jspecify.annotations.NullMarked;
