/** Writes files safely, in the formats that leave the program. Not part of the API. */
package io.spanlight.output;
