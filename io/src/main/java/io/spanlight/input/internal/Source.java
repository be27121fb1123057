package io.spanlight.input.internal;

import io.spanlight.input.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Bytes to read: a file that {@link FileAccess} has let through, or an array. */
public final class Source {
    static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

    private final String name;
    private final long size;
    private final @Nullable Path path;
    private final @Nullable Path realPath;
    private final byte[] bytes;

    Source(Path path, Path realPath, long size) {
        this.name = path.toString();
        this.path = path;
        this.size = size;
        this.realPath = realPath;
        this.bytes = new byte[0];
    }

    /** Wraps an array without copying it; {@code name} stands for it in messages. */
    public Source(String name, byte[] bytes) {
        this(name, null, bytes);
    }

    private Source(String name, @Nullable Path path, byte[] bytes) {
        this.name = name;
        this.size = bytes.length;
        this.path = path;
        this.realPath = null;
        this.bytes = bytes;
    }

    /** An array that stands in this source's place, so that the files which it names are found. */
    Source withBytes(byte[] content) {
        return new Source(name, path, content);
    }

    /** The name for messages. */
    public String name() {
        return name;
    }

    /** The length in bytes. */
    public long size() {
        return size;
    }

    /** The file as it was named, or null for an array. */
    public @Nullable Path path() {
        return path;
    }

    /** The file with its links resolved, or null for an array. */
    public @Nullable Path realPath() {
        return realPath;
    }

    /** Opens a stream from the first byte. */
    public InputStream stream() throws IOException {
        // The kernel's endless pseudo-files pass for regular ones, but claim to be empty.
        return realPath == null || size == 0
                ? new ByteArrayInputStream(bytes)
                : Files.newInputStream(realPath, reading(realPath));
    }

    /** Reads the first {@code count} bytes, or all if there are fewer. */
    public byte[] head(int count) throws InputException {
        try (InputStream in = stream()) {
            return in.readNBytes((int) Math.min(count, size));
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    /** Reads everything. The caller must not change the array. */
    public byte[] readAll() throws InputException {
        if (realPath == null) {
            return bytes;
        }
        requireArraySize();
        new Memory(name).reserve(2 * size, "the file");
        return head((int) size);
    }

    /** Gives little-endian random access, without a copy, for as long as {@code arena} is open. */
    public ByteBuffer map(Arena arena) throws InputException {
        if (realPath == null || size == 0) {
            return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        }
        requireArraySize();
        if (!isOnDisk(realPath)) {
            return ByteBuffer.wrap(readAll()).order(ByteOrder.LITTLE_ENDIAN);
        }
        try (FileChannel file = FileChannel.open(realPath, reading(realPath))) {
            return file.map(FileChannel.MapMode.READ_ONLY, 0, size, arena)
                    .asByteBuffer()
                    .order(ByteOrder.LITTLE_ENDIAN);
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    /** Other file systems, such as a zip file's, can neither map a file nor refuse a link. */
    private static boolean isOnDisk(Path file) {
        return file.getFileSystem().equals(FileSystems.getDefault());
    }

    /** A link that took the file's place after it was checked is not followed. */
    private static OpenOption[] reading(Path file) {
        return isOnDisk(file)
                ? new OpenOption[] {StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS}
                : new OpenOption[0];
    }

    private void requireArraySize() throws InputException {
        if (size > LARGEST_ARRAY) {
            throw new InputException(name, "larger than the limit of 2 GB for a file of this kind");
        }
    }

    /** Puts an I/O error into plain words. */
    public static InputException failure(String name, IOException e) {
        if (e instanceof InputException described) {
            return described;
        }
        String problem;
        if (e instanceof NoSuchFileException) {
            problem = "no such file";
        } else if (e instanceof AccessDeniedException) {
            problem = "permission denied";
        } else {
            String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
            problem = reason == null ? "cannot be read" : "cannot be read: " + reason;
        }
        InputException described = new InputException(name, problem);
        described.initCause(e);
        return described;
    }

    /** For a program that runs without the jars of the Draco or WebP decoder, as an image made by jlink does. */
    public static InputException lacksDecoder(String name, NoClassDefFoundError e) {
        return new InputException(name, "its decoder is not on the class path or module path: " + e.getMessage());
    }
}
