package io.spanlight.input.internal;

import io.spanlight.input.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Files in a gzip wrapper (RFC 1952), whatever their names. */
public final class Gzip {
    private static final byte[] MAGIC = {0x1F, (byte) 0x8B, 8};

    private Gzip() {}

    /** Whether a source starts as gzip data does. */
    public static boolean wraps(Source source) throws InputException {
        return Arrays.equals(source.head(MAGIC.length), MAGIC);
    }

    /** The content of a gzipped source, in memory and under the same name; any other source as it is. */
    public static Source unfold(Source source) throws InputException {
        if (!wraps(source)) {
            return source;
        }
        try (InputStream packed = source.stream();
                InputStream content = new GZIPInputStream(packed, 1 << 16)) {
            return source.withBytes(new Unfolding(source.name())
                    .meter(content, "", "the gzip data")
                    .readAllBytes());
        } catch (EOFException e) {
            throw new InputException(source.name(), "cut short within its gzip data");
        } catch (ZipException e) {
            throw new InputException(source.name(), "damaged gzip data: " + e.getMessage());
        } catch (IOException e) {
            throw Source.failure(source.name(), e);
        }
    }
}
