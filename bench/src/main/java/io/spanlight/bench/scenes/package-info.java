/** The generated scenes, and changes to a scene whose cost is measured. */
@NullMarked
package io.spanlight.bench.scenes;

import org.jspecify.annotations.NullMarked;
