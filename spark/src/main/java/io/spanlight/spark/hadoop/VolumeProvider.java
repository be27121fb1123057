package io.spanlight.spark.hadoop;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.FileTime;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.jspecify.annotations.Nullable;

/** The operations of one {@link Volume}. Options are ignored: a new file must not exist, and a move replaces. */
final class VolumeProvider extends FileSystemProvider {
    private final @Nullable FileSystem hadoop;
    private final @Nullable String overlaid;
    private final byte[] content;

    VolumeProvider(@Nullable FileSystem hadoop, @Nullable String overlaid, byte[] content) {
        this.hadoop = hadoop;
        this.overlaid = overlaid;
        this.content = content;
    }

    String prefix() {
        String root = hadoop == null ? "/" : hadoop.makeQualified(at("/")).toString();
        return root.substring(0, root.length() - 1);
    }

    org.apache.hadoop.fs.Path location(Path path) {
        org.apache.hadoop.fs.Path plain = at(canonical(path).plain());
        return hadoop == null ? plain : hadoop.makeQualified(plain);
    }

    /** Resolves links, which keeps the readers inside a root. Hadoop has them turned off, but a local disk has its own. */
    Path real(VolumePath path) throws IOException {
        if (getScheme().equals("file") && !isOverlaid(path)) {
            return path.volume.getPath(
                    Path.of(location(path).toUri()).toRealPath().toUri().getPath());
        }
        require(!status(path).isSymlink(), "a link, which is not followed");
        return canonical(path);
    }

    @Override
    public InputStream newInputStream(Path path, OpenOption... options) throws IOException {
        return isOverlaid(path) ? new ByteArrayInputStream(content) : call(path, files -> files.open(location(path)));
    }

    @Override
    public OutputStream newOutputStream(Path path, OpenOption... options) throws IOException {
        return call(path, files -> files.create(location(path), false));
    }

    @Override
    public DirectoryStream<Path> newDirectoryStream(Path folder, DirectoryStream.Filter<? super Path> filter)
            throws IOException {
        VolumePath parent = VolumePath.of(folder);
        List<Path> entries = new ArrayList<>();
        for (FileStatus status : call(folder, files -> files.listStatus(location(folder)))) {
            String name = parent.plain() + "/" + status.getPath().getName();
            Path entry = new VolumePath(parent.volume, name, status);
            if (filter.accept(entry)) {
                entries.add(entry);
            }
        }
        return new DirectoryStream<>() {
            @Override
            public Iterator<Path> iterator() {
                return entries.iterator();
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public void createDirectory(Path folder, FileAttribute<?>... attributes) throws IOException {
        require(call(folder, files -> files.mkdirs(location(folder))), "its folder cannot be made");
    }

    @Override
    public void delete(Path path) throws IOException {
        require(call(path, files -> files.delete(location(path), false)), "it cannot be removed");
    }

    @Override
    public boolean deleteIfExists(Path path) throws IOException {
        return call(path, files -> files.delete(location(path), false));
    }

    /**
     * Only HDFS replaces in one step. Elsewhere the old file is gone for a moment, but none is ever there in part. One
     * with the same bytes is left alone: it may be from another attempt at this task, which Spark then counts as done.
     */
    @Override
    public void move(Path source, Path target, CopyOption... options) throws IOException {
        org.apache.hadoop.fs.Path from = location(source);
        org.apache.hadoop.fs.Path to = location(target);
        boolean taken = exists(target);
        // Hadoop would move the file into it.
        require(!taken || !status(target).isDirectory(), "a folder has its name");
        if (hadoop instanceof DistributedFileSystem hdfs) {
            hdfs.rename(from, to, Options.Rename.OVERWRITE);
            return;
        }
        if (taken && Files.mismatch(source, target) >= 0) {
            deleteIfExists(target);
        }
        if (exists(target) || !call(source, files -> files.rename(from, to))) {
            require(exists(target) && Files.mismatch(source, target) < 0, "it cannot be renamed");
            delete(source);
        }
    }

    @Override
    public void checkAccess(Path path, AccessMode... modes) throws IOException {
        status(path);
    }

    @Override
    public <A extends BasicFileAttributes> A readAttributes(Path path, Class<A> type, LinkOption... options)
            throws IOException {
        FileStatus status = status(path);
        FileTime time = FileTime.fromMillis(status.getModificationTime());
        return type.cast(new Attributes(
                time,
                time,
                time,
                status.isFile(),
                status.isDirectory(),
                status.isSymlink(),
                false,
                status.getLen(),
                null));
    }

    private record Attributes(
            FileTime lastModifiedTime,
            FileTime lastAccessTime,
            FileTime creationTime,
            boolean isRegularFile,
            boolean isDirectory,
            boolean isSymbolicLink,
            boolean isOther,
            long size,
            @Nullable Object fileKey)
            implements BasicFileAttributes {}

    private FileStatus status(Path path) throws IOException {
        if (isOverlaid(path)) {
            return new FileStatus(content.length, false, 1, 0, 0, location(path));
        }
        FileStatus listed = VolumePath.of(path).listed;
        return listed != null ? listed : call(path, files -> files.getFileStatus(location(path)));
    }

    private boolean isOverlaid(Path path) {
        return overlaid != null
                && canonical(path).equals(canonical(path.getFileSystem().getPath(overlaid)));
    }

    private interface Call<T> {
        T on(FileSystem files) throws IOException;
    }

    private <T> T call(Path path, Call<T> call) throws IOException {
        if (hadoop == null) {
            throw new NoSuchFileException(path.toString());
        }
        try {
            return call.on(hadoop);
        } catch (FileNotFoundException e) {
            throw (IOException) new NoSuchFileException(path.toString()).initCause(e);
        } catch (IllegalArgumentException e) {
            // HDFS has no names with a colon, for one.
            throw new IOException("not a valid file name on this file system", e);
        }
    }

    private static VolumePath canonical(Path path) {
        return VolumePath.of(path).toAbsolutePath().normalize();
    }

    /** Hadoop's other constructors would take a colon for the end of a scheme. */
    private static org.apache.hadoop.fs.Path at(String plain) {
        return new org.apache.hadoop.fs.Path(null, null, plain);
    }

    private static void require(boolean done, String problem) throws IOException {
        if (!done) {
            throw new IOException(problem);
        }
    }

    @Override
    public String getScheme() {
        return hadoop == null ? "memory" : hadoop.getUri().getScheme();
    }

    @Override
    public boolean isSameFile(Path one, Path other) {
        return one.equals(other);
    }

    @Override
    public boolean isHidden(Path path) {
        return false;
    }

    @Override
    public <V extends FileAttributeView> @Nullable V getFileAttributeView(
            Path path, Class<V> type, LinkOption... options) {
        return null;
    }

    @Override
    public java.nio.file.FileSystem newFileSystem(URI uri, Map<String, ?> environment) {
        throw new UnsupportedOperationException();
    }

    @Override
    public java.nio.file.FileSystem getFileSystem(URI uri) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Path getPath(URI uri) {
        throw new UnsupportedOperationException();
    }

    @Override
    public SeekableByteChannel newByteChannel(
            Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void copy(Path source, Path target, CopyOption... options) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileStore getFileStore(Path path) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Map<String, Object> readAttributes(Path path, String attributes, LinkOption... options) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void setAttribute(Path path, String attribute, Object value, LinkOption... options) {
        throw new UnsupportedOperationException();
    }
}
