package io.spanlight.input.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Locale;

/** Text as editors save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
public final class Text {
    private static final int LONGEST_QUOTE = 120;

    private Text() {}

    /** Decodes a whole file, without its byte-order mark. */
    public static String decode(byte[] bytes) {
        Encoding encoding = Encoding.of(bytes);
        int length = bytes.length - encoding.mark;
        return encoding.charset.equals(UTF_8)
                ? narrow(bytes, encoding.mark, length)
                : new String(bytes, encoding.mark, length, encoding.charset);
    }

    /** Decodes UTF-8, and the bytes that are not that as the Western Windows code page. */
    public static String narrow(byte[] bytes, int offset, int length) {
        String text = new String(bytes, offset, length, UTF_8);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        String western = new String(bytes, offset, length, Charset.forName("windows-1252"));
        ByteBuffer in = ByteBuffer.wrap(bytes, offset, length);
        CharBuffer out = CharBuffer.allocate(length);
        CharsetDecoder decoder = UTF_8.newDecoder();
        while (decoder.decode(in, out, true).isError()) {
            out.put(western.charAt(in.position() - offset));
            in.get();
        }
        return out.flip().toString();
    }

    /** Drops a stream's byte-order mark, and turns UTF-16 and UTF-32 into UTF-8 as it is read. */
    public static InputStream asUtf8(InputStream in) throws IOException {
        byte[] head = in.readNBytes(4);
        Encoding encoding = Encoding.of(head);
        PushbackInputStream rest = new PushbackInputStream(in, 4);
        rest.unread(head, encoding.mark, head.length - encoding.mark);
        return encoding.charset.equals(UTF_8) ? rest : new Transcoder(new InputStreamReader(rest, encoding.charset));
    }

    /** Quotes a file's own words for a message, shortened if they are long. */
    public static String quote(String text) {
        return '"' + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + '"';
    }

    /** A number for a message, without a needless fraction. */
    public static String plain(double number) {
        return Math.abs(number) < 1e15 && number == Math.rint(number)
                ? Long.toString((long) number)
                : Double.toString(number);
    }

    /** An enum constant as files, options and reports spell it. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private record Encoding(Charset charset, int mark) {
        /** Without a mark, the zero bytes of the first characters tell: every format starts in ASCII. */
        static Encoding of(byte[] head) {
            if (head.length >= 3 && head[0] == (byte) 0xEF && head[1] == (byte) 0xBB) {
                return new Encoding(UTF_8, head[2] == (byte) 0xBF ? 3 : 0);
            }
            if (head.length < 2) {
                return new Encoding(UTF_8, 0);
            }
            int first = (head[0] & 0xFF) << 8 | (head[1] & 0xFF);
            int second = head.length < 4 ? -1 : (head[2] & 0xFF) << 8 | (head[3] & 0xFF);
            if (first == 0xFFFE) {
                return second == 0 ? new Encoding(UTF_32LE, 4) : new Encoding(UTF_16LE, 2);
            } else if (first == 0xFEFF) {
                return new Encoding(UTF_16BE, 2);
            } else if (first == 0 && second == 0xFEFF) {
                return new Encoding(UTF_32BE, 4);
            } else if (first > 0 && second > 0 && ((first | second) & 0x80FF) == 0) {
                return new Encoding(UTF_16LE, 0);
            } else if (first > 0 && second > 0 && ((first | second) & 0xFF80) == 0) {
                return new Encoding(UTF_16BE, 0);
            }
            return new Encoding(UTF_8, 0);
        }
    }

    private static final class Transcoder extends InputStream {
        private final Reader reader;
        private final char[] chars = new char[8192];
        private ByteBuffer pending = ByteBuffer.allocate(0);

        Transcoder(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            return fill() ? pending.get() & 0xFF : -1;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (!fill()) {
                return -1;
            }
            int count = Math.min(length, pending.remaining());
            pending.get(bytes, offset, count);
            return count;
        }

        private boolean fill() throws IOException {
            if (!pending.hasRemaining()) {
                int count = reader.read(chars, 0, chars.length - 1);
                if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
                    count += Math.max(0, reader.read(chars, count, 1));
                }
                pending = ByteBuffer.wrap(new String(chars, 0, Math.max(count, 0)).getBytes(UTF_8));
            }
            return pending.hasRemaining();
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
