package io.spanlight.fuzz.command;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spanlight.output.JsonWriter;
import java.io.PrintWriter;
import java.util.Map;

/** What the command prints at its end, for people or for scripts. */
sealed interface Summary permits FuzzReport, WidthsReport {
    ObjectMapper JSON = new ObjectMapper();

    int failures();

    void print(PrintWriter out);

    default String toJson() {
        return JsonWriter.write(JSON.convertValue(this, new TypeReference<Map<String, Object>>() {}));
    }
}
