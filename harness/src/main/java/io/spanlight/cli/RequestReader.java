package io.spanlight.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads requests: JSON arrays of strings, one to a line, in UTF-8. */
final class RequestReader {
    /** In bytes, without the line's end. */
    static final int LONGEST_LINE = 1 << 20;

    private static final String FORM =
            "a request is a JSON array of strings on one line, such as [\"part.stl\", \"-o\", \"part.png\"]";
    private static final JsonFactory JSON = new JsonFactory();

    private final InputStream in;

    RequestReader(InputStream in) {
        this.in = new BufferedInputStream(in);
    }

    /** Whether {@link #next} would wait. */
    boolean isIdle() throws IOException {
        return in.available() == 0;
    }

    /**
     * The next request's arguments, or null at the end. A blank line is no request.
     *
     * @throws IllegalArgumentException if the line is none; the next call reads the line after it
     */
    @Nullable
    List<String> next() throws IOException {
        for (byte[] bytes = line(); bytes != null; bytes = line()) {
            String text = decode(bytes);
            if (!text.isBlank()) {
                return parse(text);
            }
        }
        return null;
    }

    private byte @Nullable [] line() throws IOException {
        int next = in.read();
        if (next < 0) {
            return null;
        }
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        long length = 0;
        int last = 0;
        for (; next >= 0 && next != '\n'; next = in.read()) {
            if (length++ < LONGEST_LINE) {
                line.write(next);
            }
            last = next;
        }
        if (length - (last == '\r' ? 1 : 0) > LONGEST_LINE) {
            throw new IllegalArgumentException("the request is longer than the limit of " + LONGEST_LINE + " bytes");
        }
        return line.toByteArray();
    }

    private static String decode(byte[] bytes) {
        try {
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            if (text.indexOf('\0') >= 0) {
                throw new IllegalArgumentException("the request has zero bytes, as in UTF-16; send UTF-8");
            }
            // .NET starts a stream with a byte order mark.
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            throw new IllegalArgumentException("the request is not valid UTF-8", e);
        }
    }

    private static List<String> parse(String line) throws IOException {
        try (JsonParser parser = JSON.createParser(line)) {
            if (parser.nextToken() != JsonToken.START_ARRAY) {
                throw new IllegalArgumentException("not an array; " + FORM);
            }
            List<String> arguments = new ArrayList<>();
            while (parser.nextToken() == JsonToken.VALUE_STRING) {
                arguments.add(parser.getText());
            }
            if (parser.currentToken() != JsonToken.END_ARRAY) {
                throw new IllegalArgumentException("argument " + (arguments.size() + 1) + " is not a string; " + FORM);
            } else if (parser.nextToken() != null) {
                throw new IllegalArgumentException("more text follows the array; " + FORM);
            }
            return arguments;
        } catch (JsonProcessingException e) {
            String place = e.getLocation() == null
                    ? ""
                    : " at column " + e.getLocation().getColumnNr();
            throw new IllegalArgumentException("not valid JSON" + place + "; " + FORM, e);
        }
    }
}
