package io.spanlight.model.threemf;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.model.load.Load;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * The parts of a zip archive in memory, found through its central directory (PKWARE's APPNOTE). The JDK's
 * {@code ZipFile} needs a file on disk, and its {@code ZipInputStream} fails on some archives that were streamed.
 */
final class Archive {
    private static final int LOCAL_HEADER = 0x04034B50;
    private static final int DIRECTORY_ENTRY = 0x02014B50;
    private static final int END = 0x06054B50;
    private static final int ZIP64_LOCATOR = 0x07064B50;
    private static final int END_BYTES = 22;
    private static final int LOCATOR_BYTES = 20;
    private static final int ZIP64_FIELD = 1;

    /** Stands for a number that is in the zip64 field. */
    private static final long ELSEWHERE = 0xFFFFFFFFL;

    private static final int STORED = 0;
    private static final int DEFLATED = 8;

    private final Load load;
    private final ByteBuffer zip;

    /** Where the directory describes each part. */
    private final Map<String, Integer> entries = new HashMap<>();

    Archive(Load load, ByteBuffer zip) throws InputException {
        this.load = load;
        this.zip = zip.order(ByteOrder.LITTLE_ENDIAN);
        try {
            for (int at = directory(); zip.getInt(at) == DIRECTORY_ENTRY; ) {
                byte[] name = new byte[unsigned16(at + 28)];
                zip.get(at + 46, name);
                entries.putIfAbsent(key(new String(name, UTF_8)), at);
                at += 46 + name.length + unsigned16(at + 30) + unsigned16(at + 32);
            }
        } catch (IndexOutOfBoundsException | ArithmeticException e) {
            throw damaged("", "its directory leads outside it");
        }
    }

    /** The same for all spellings of a part's name: from the root, in any letter case, with escapes or without. */
    static String key(String name) {
        String plain;
        try {
            plain = URLDecoder.decode(name.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException notEscaped) {
            plain = name;
        }
        plain = plain.replace('\\', '/').toLowerCase(Locale.ROOT);
        return plain.substring(plain.startsWith("/") ? 1 : plain.startsWith("./") ? 2 : 0);
    }

    boolean has(String name) {
        return entries.containsKey(key(name));
    }

    /** Opens a part, whose stated size is paid for at once, and then held to. */
    InputStream open(String name) throws InputException {
        Integer entry = entries.get(key(name));
        if (entry == null) {
            throw load.error("", "the archive has no part " + Text.quote(name));
        }
        int method = unsigned16(entry + 10);
        if ((unsigned16(entry + 8) & 1) != 0) {
            throw load.error(name, "encrypted, and so not read");
        } else if (method != STORED && method != DEFLATED) {
            throw load.error(name, "compressed by zip method " + method + ", and 3MF allows only deflate");
        }
        try {
            long[] numbers = sizesAndOffset(entry);
            load.unfolding().spend(numbers[0], name, "the zip archive");
            int local = Math.toIntExact(numbers[2]);
            if (zip.getInt(local) != LOCAL_HEADER) {
                throw damaged(name, "the part is not where the directory says");
            }
            int start = local + 30 + unsigned16(local + 26) + unsigned16(local + 28);
            ByteBuffer data = zip.slice(start, Math.toIntExact(numbers[1]));
            return new Part(name, data, method == STORED, numbers[0], zip.getInt(entry + 16));
        } catch (IndexOutOfBoundsException | ArithmeticException e) {
            throw damaged(name, "the part lies outside it");
        }
    }

    private int directory() throws InputException {
        // A comment of up to 64 kB may follow the end record.
        for (int end = zip.limit() - END_BYTES; end >= Math.max(0, zip.limit() - END_BYTES - 0xFFFF); end--) {
            if (zip.getInt(end) == END) {
                int locator = end - LOCATOR_BYTES;
                return locator >= 0 && zip.getInt(locator) == ZIP64_LOCATOR
                        ? Math.toIntExact(zip.getLong(Math.toIntExact(zip.getLong(locator + 8) + 48)))
                        : zip.getInt(end + 16);
            }
        }
        throw zip.limit() >= 4 && zip.getInt(0) == LOCAL_HEADER
                ? damaged("", "it is cut short")
                : load.error("", "not a 3MF file, which is a zip archive");
    }

    /** The unfolded size, the stored size and the local header's place, which is their order in the zip64 field. */
    private long[] sizesAndOffset(int entry) {
        long[] numbers = {unsigned32(entry + 24), unsigned32(entry + 20), unsigned32(entry + 42)};
        int field = entry + 46 + unsigned16(entry + 28);
        for (int end = field + unsigned16(entry + 30); field + 4 <= end; field += 4 + unsigned16(field + 2)) {
            for (int i = 0, at = field + 4; unsigned16(field) == ZIP64_FIELD && i < numbers.length; i++) {
                if (numbers[i] == ELSEWHERE) {
                    numbers[i] = zip.getLong(at);
                    at += Long.BYTES;
                }
            }
        }
        return numbers;
    }

    private int unsigned16(int at) {
        return zip.getChar(at);
    }

    private long unsigned32(int at) {
        return Integer.toUnsignedLong(zip.getInt(at));
    }

    private InputException damaged(String part, String problem) {
        return load.error(part, "a damaged zip archive: " + problem);
    }

    private final class Part extends InputStream {
        private final Inflater inflater = new Inflater(true);
        private final CRC32 checksum = new CRC32();
        private final String name;
        private final ByteBuffer data;
        private final boolean stored;
        private final int statedChecksum;
        private long remaining;

        Part(String name, ByteBuffer data, boolean stored, long size, int statedChecksum) {
            this.name = name;
            this.data = data;
            this.stored = stored;
            this.remaining = size;
            this.statedChecksum = statedChecksum;
            inflater.setInput(data);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = unfold(bytes, offset, length);
            checksum.update(bytes, offset, count);
            remaining -= count;
            if (remaining < 0) {
                throw damaged(name, "the part unfolds to more than its stated size");
            } else if (count > 0 || length == 0) {
                return count;
            } else if (remaining > 0 || (int) checksum.getValue() != statedChecksum) {
                throw damaged(name, "the part's size or checksum is wrong");
            }
            return -1;
        }

        private int unfold(byte[] bytes, int offset, int length) throws InputException {
            if (stored) {
                int count = Math.min(length, data.remaining());
                data.get(bytes, offset, count);
                return count;
            }
            try {
                return inflater.inflate(bytes, offset, length);
            } catch (DataFormatException e) {
                throw damaged(name, String.valueOf(e.getMessage()));
            }
        }

        @Override
        public void close() {
            inflater.end();
        }
    }
}
