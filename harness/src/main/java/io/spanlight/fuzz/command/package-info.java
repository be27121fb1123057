/** The {@code fuzz} command: long runs, their reports and their replay files. */
@NullMarked
package io.spanlight.fuzz.command;

import org.jspecify.annotations.NullMarked;
