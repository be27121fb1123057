package io.spanlight.fuzz.cases;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** Everything that one round of checks needs. A case does not depend on the seed that made it. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = SpanCase.class, name = "span"),
    @JsonSubTypes.Type(value = SceneCase.class, name = "scene")
})
public sealed interface FuzzCase permits SpanCase, SceneCase {
    /**
     * Checks that the kernel accepts this case's values.
     *
     * @throws IllegalArgumentException naming the value that it does not
     */
    void validate();

    /** The kind and size of this case in a few words. */
    String summary();
}
