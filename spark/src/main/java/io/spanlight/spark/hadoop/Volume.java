package io.spanlight.spark.hadoop;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;

/** One Hadoop file system, or none, and perhaps one file in memory that lies over it. */
public final class Volume extends FileSystem {
    /** The scheme and the host, for messages. */
    final String prefix;

    private final VolumeProvider provider;

    private Volume(VolumeProvider provider) {
        this.provider = provider;
        this.prefix = provider.prefix();
    }

    /**
     * The path for a name as Hadoop takes it, such as {@code hdfs://host/models} or {@code models}. A local one is the
     * JDK's own, which maps files and starts no process to create one.
     */
    public static Path path(String name, Configuration configuration) throws IOException {
        org.apache.hadoop.fs.Path full = qualify(name, configuration);
        URI uri = full.toUri();
        if (uri.getScheme().equals("file")) {
            return Path.of(uri);
        }
        return new Volume(new VolumeProvider(full.getFileSystem(configuration), null, new byte[0]))
                .getPath(uri.getPath());
    }

    /** A name with its scheme, its host and all its folders, which means the same on every machine. */
    public static org.apache.hadoop.fs.Path qualify(String name, Configuration configuration) throws IOException {
        org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(name);
        return path.getFileSystem(configuration).makeQualified(path);
    }

    /** A file that holds {@code content} and stands alone. */
    public static Path lone(String name, byte[] content) {
        return new Volume(new VolumeProvider(null, name, content)).getPath(name);
    }

    /**
     * A file that holds {@code content}, among the files of {@code root}'s file system.
     *
     * @param relative its place below the root
     */
    public static Overlay overlay(
            org.apache.hadoop.fs.Path root, String relative, byte[] content, Configuration configuration)
            throws IOException {
        org.apache.hadoop.fs.FileSystem files = root.getFileSystem(configuration);
        Path plainRoot = new Volume(new VolumeProvider(files, null, new byte[0]))
                .getPath(root.toUri().getPath());
        String realRoot = VolumePath.of(plainRoot.toRealPath()).plain();
        String file = realRoot + "/" + relative;
        Volume volume = new Volume(new VolumeProvider(files, file, content));
        return new Overlay(volume.getPath(realRoot), volume.getPath(file));
    }

    /** A root folder, and the file in memory. */
    public record Overlay(Path root, Path file) {}

    @Override
    public VolumeProvider provider() {
        return provider;
    }

    @Override
    public Path getPath(String first, String... more) {
        return new VolumePath(this, more.length == 0 ? first : first + "/" + String.join("/", more), null);
    }

    @Override
    public String getSeparator() {
        return "/";
    }

    @Override
    public Iterable<Path> getRootDirectories() {
        return List.of(getPath("/"));
    }

    @Override
    public Set<String> supportedFileAttributeViews() {
        return Set.of("basic");
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public boolean isReadOnly() {
        return false;
    }

    /** Hadoop shares one instance in the JVM, so it stays open. */
    @Override
    public void close() {}

    @Override
    public Iterable<FileStore> getFileStores() {
        return List.of();
    }

    @Override
    public PathMatcher getPathMatcher(String syntaxAndPattern) {
        throw new UnsupportedOperationException();
    }

    @Override
    public UserPrincipalLookupService getUserPrincipalLookupService() {
        throw new UnsupportedOperationException();
    }

    @Override
    public WatchService newWatchService() {
        throw new UnsupportedOperationException();
    }
}
