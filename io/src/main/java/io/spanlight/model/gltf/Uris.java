package io.spanlight.model.gltf;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.input.json.Json;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;

/** The two kinds of URI that glTF has: data in place, and relative paths. */
final class Uris {
    private Uris() {}

    static boolean isData(String uri) {
        return uri.regionMatches(true, 0, "data:", 0, 5);
    }

    static byte[] data(Json uri) throws InputException {
        String text = uri.text("");
        int comma = text.indexOf(',');
        if (comma < 0) {
            throw uri.error("a data URI without a comma");
        }
        byte[] payload = unescape(text.substring(comma + 1));
        if (!text.regionMatches(true, comma - 7, ";base64", 0, 7)) {
            return payload;
        }
        int length = 0;
        for (byte c : payload) {
            // Line breaks and the URL-safe alphabet both occur.
            if (c < 0 || c > ' ') {
                payload[length++] = c == '-' ? (byte) '+' : c == '_' ? (byte) '/' : c;
            }
        }
        try {
            return Base64.getDecoder().decode(length == payload.length ? payload : Arrays.copyOf(payload, length));
        } catch (IllegalArgumentException e) {
            throw uri.error("the data URI is not valid base64");
        }
    }

    static String path(String uri) {
        byte[] bytes = unescape(uri);
        return Text.narrow(bytes, 0, bytes.length);
    }

    /** A percent sign that starts no escape stands for itself, as exporters that do not escape mean it. */
    private static byte[] unescape(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        if (text.indexOf('%') < 0) {
            return bytes;
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length);
        int i = 0;
        while (i < bytes.length) {
            if (bytes[i] == '%'
                    && i + 2 < bytes.length
                    && HexFormat.isHexDigit(bytes[i + 1])
                    && HexFormat.isHexDigit(bytes[i + 2])) {
                out.write(HexFormat.fromHexDigit(bytes[i + 1]) << 4 | HexFormat.fromHexDigit(bytes[i + 2]));
                i += 3;
            } else {
                out.write(bytes[i++]);
            }
        }
        return out.toByteArray();
    }
}
