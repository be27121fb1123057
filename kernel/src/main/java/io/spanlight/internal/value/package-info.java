/** What the exported values are built with: argument checks, and copies for their withers. */
@NullMarked
package io.spanlight.internal.value;

import org.jspecify.annotations.NullMarked;
