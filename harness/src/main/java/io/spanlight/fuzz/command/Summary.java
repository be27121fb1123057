package io.spanlight.fuzz.command;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.PrintWriter;

/** What the command prints at its end, for people or for scripts. */
sealed interface Summary permits Report, WidthsReport {
    /** ASCII alone reads the same in any console's encoding. */
    ObjectMapper JSON =
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    int failures();

    void print(PrintWriter out);

    default String toJson() throws JsonProcessingException {
        return JSON.writeValueAsString(this);
    }
}
