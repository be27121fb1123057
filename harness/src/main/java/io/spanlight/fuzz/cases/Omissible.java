package io.spanlight.fuzz.cases;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.jspecify.annotations.Nullable;

/** A key that a case may leave out, which is also how the shrinker switches a feature off. */
@Retention(RetentionPolicy.RUNTIME)
@JacksonAnnotationsInside
@JsonSetter(nulls = Nulls.SET)
@JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = Omissible.Unset.class)
@interface Omissible {
    /** Jackson omits what this equals. Its own idea of a default would drop an opacity of 0 too. */
    final class Unset {
        @Override
        public boolean equals(@Nullable Object value) {
            return value == null || value.equals(false) || value.equals(0);
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }
}
