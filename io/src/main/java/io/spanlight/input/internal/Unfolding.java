package io.spanlight.input.internal;

import io.spanlight.input.InputException;
import java.io.IOException;
import java.io.InputStream;

/**
 * The budget for how far one file's compressed data may unfold, all its parts together: a quarter of the heap, since
 * what is built from the data needs the rest, and no more than an array holds. That bounds the time too. For one thread.
 */
public final class Unfolding {
    private static final long BUDGET = Math.min(Memory.HEAP / 4, Source.LARGEST_ARRAY);

    private final String file;
    private long spent;

    /** Starts the budget of one file. */
    public Unfolding(String file) {
        this.file = file;
    }

    /**
     * Accounts for bytes that {@code what}, such as "the Draco mesh", is about to unfold to. A negative count is taken
     * for one that overflowed. The place may be empty.
     */
    public void spend(long bytes, String place, String what) throws InputException {
        spent += bytes < 0 ? 1L << 50 : Math.min(bytes, 1L << 50);
        if (spent > BUDGET) {
            String problem = spent > Source.LARGEST_ARRAY || BUDGET == Source.LARGEST_ARRAY
                    ? "the limit of 2 GB"
                    : (BUDGET >> 20) + " MB, a quarter of the memory; " + Memory.more(2 * spent);
            throw new InputException(file, place, what + " unfolds to more than " + problem);
        }
    }

    /** Spends each byte that is read or skipped, since the sizes that an archive states may lie. */
    public InputStream meter(InputStream unfolded, String place, String what) {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                int value = unfolded.read();
                spend(value < 0 ? 0 : 1, place, what);
                return value;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = unfolded.read(bytes, offset, length);
                spend(Math.max(count, 0), place, what);
                return count;
            }

            @Override
            public void close() throws IOException {
                unfolded.close();
            }
        };
    }
}
