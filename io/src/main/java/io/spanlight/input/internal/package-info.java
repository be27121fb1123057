/** What all readers share: guarded file access, text decoding and memory checks. */
package io.spanlight.input.internal;
