/** The state of one read, which every format's reader fills. */
package io.spanlight.model.load;
