package io.spanlight.bench.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.spanlight.input.message.Printable;
import io.spanlight.output.JsonWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All that a run found, in each of its forms. */
public record BenchReport(Machine machine, List<Results> results, List<String> notes) {
    private static final int JSON_VERSION = 1;

    public String text() {
        StringBuilder text = new StringBuilder(Printable.of(machine.describe())).append("\n\n");
        results.forEach(part -> part.tables().forEach(table -> text.append(table.render())));
        notes.forEach(note -> text.append(Printable.of(note)).append('\n'));
        return text.toString().stripTrailing();
    }

    /** One object, so that a field is in the same place whichever suites ran. */
    public String json() {
        ObjectMapper mapper = new ObjectMapper()
                .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL)
                .registerModule(new SimpleModule()
                        .addSerializer(double.class, new Rounded())
                        .addSerializer(Double.class, new Rounded()));
        TypeReference<Map<String, Object>> members = new TypeReference<>() {};
        Map<String, Object> root = new LinkedHashMap<>();
        root.put("version", JSON_VERSION);
        root.put("machine", mapper.convertValue(machine, members));
        results.forEach(part -> root.putAll(mapper.convertValue(part, members)));
        root.put("notes", notes);
        return JsonWriter.write(root);
    }

    public String svg() {
        return Chart.svg(results.stream().map(Results::chart).toList(), machine.describe());
    }

    /** Digits past the sixth are noise. */
    private static final class Rounded extends JsonSerializer<Double> {
        @Override
        public void serialize(Double value, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeNumber(BigDecimal.valueOf(value).round(new MathContext(6)).doubleValue());
        }
    }
}
