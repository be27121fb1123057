/** The Java side of the launcher scripts. Not exported. */
package io.spanlight.launch;
