/** The tokenizer of the text formats. */
package io.spanlight.model.text;
