package io.spanlight.fuzz.cases;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;

/** Cases as JSON. Every key is required unless it is {@link Omissible}. */
final class CaseJson {
    static final ObjectMapper MAPPER = JsonMapper.builder()
            .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .addModule(new SimpleModule().addSerializer(Enum.class, new LowerCase()))
            .build();

    private CaseJson() {}

    /** Spells names as scene files do. Jackson's own feature for this follows the locale. */
    private static final class LowerCase extends JsonSerializer<Object> {
        @Override
        public void serialize(Object name, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeString(name.toString().toLowerCase(Locale.ROOT));
        }
    }

    static JsonNode toTree(FuzzCase fuzzCase) {
        return MAPPER.valueToTree(fuzzCase);
    }

    /** The case in a tree, unless a key is missing or the kernel would refuse a value. */
    static Optional<FuzzCase> fromTree(JsonNode tree) {
        try {
            FuzzCase fuzzCase = MAPPER.treeToValue(tree, FuzzCase.class);
            fuzzCase.validate();
            return Optional.of(fuzzCase);
        } catch (JsonProcessingException | IllegalArgumentException invalid) {
            return Optional.empty();
        }
    }
}
