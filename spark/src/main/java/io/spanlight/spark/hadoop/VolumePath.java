package io.spanlight.spark.hadoop;

import java.io.IOException;
import java.net.URI;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/** A path on a {@link Volume}. It is made of names alone, so no text can lead to another scheme or host. */
final class VolumePath implements Path {
    final Volume volume;

    /** What the listing that gave this path said of it, which spares an object store one request for each file. */
    final @Nullable FileStatus listed;

    private final boolean absolute;
    private final List<String> names;

    VolumePath(Volume volume, String path, @Nullable FileStatus listed) {
        this.volume = volume;
        this.listed = listed;
        this.absolute = path.startsWith("/");
        this.names =
                Arrays.stream(path.split("/")).filter(name -> !name.isEmpty()).toList();
    }

    static VolumePath of(Path path) {
        if (path instanceof VolumePath own) {
            return own;
        }
        throw new ProviderMismatchException(path.toString());
    }

    /** Without the scheme and the host. */
    String plain() {
        return (absolute ? "/" : "") + String.join("/", names);
    }

    private VolumePath with(boolean fromRoot, List<String> parts) {
        return new VolumePath(volume, (fromRoot ? "/" : "") + String.join("/", parts), null);
    }

    @Override
    public Volume getFileSystem() {
        return volume;
    }

    @Override
    public boolean isAbsolute() {
        return absolute;
    }

    @Override
    public @Nullable Path getRoot() {
        return absolute ? with(true, List.of()) : null;
    }

    @Override
    public @Nullable Path getFileName() {
        return names.isEmpty() ? null : getName(names.size() - 1);
    }

    @Override
    public @Nullable Path getParent() {
        return names.size() < (absolute ? 1 : 2) ? null : with(absolute, names.subList(0, names.size() - 1));
    }

    @Override
    public int getNameCount() {
        return names.size();
    }

    @Override
    public Path getName(int index) {
        return subpath(index, index + 1);
    }

    @Override
    public Path subpath(int begin, int end) {
        return with(false, names.subList(begin, end));
    }

    @Override
    public boolean startsWith(Path other) {
        return other instanceof VolumePath start
                && start.names.size() <= names.size()
                && start.equals(with(absolute, names.subList(0, start.names.size())));
    }

    @Override
    public VolumePath normalize() {
        List<String> kept = new ArrayList<>();
        for (String name : names) {
            if (name.equals("..") && !kept.isEmpty() && !kept.getLast().equals("..")) {
                kept.removeLast();
            } else if (!name.equals(".") && !(name.equals("..") && absolute)) {
                kept.add(name);
            }
        }
        return with(absolute, kept);
    }

    @Override
    public VolumePath resolve(Path other) {
        VolumePath tail = of(other);
        return tail.absolute || plain().isEmpty() ? tail : new VolumePath(volume, plain() + "/" + tail.plain(), null);
    }

    /** Only downwards. */
    @Override
    public Path relativize(Path other) {
        if (!other.startsWith(this)) {
            throw new IllegalArgumentException(other + " is not inside " + this);
        }
        return other.subpath(names.size(), other.getNameCount());
    }

    @Override
    public VolumePath toAbsolutePath() {
        return absolute ? this : with(true, names);
    }

    @Override
    public Path toRealPath(LinkOption... options) throws IOException {
        return volume.provider().real(this);
    }

    @Override
    public URI toUri() {
        return volume.provider().location(this).toUri();
    }

    @Override
    public int compareTo(Path other) {
        return plain().compareTo(of(other).plain());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof VolumePath path
                && volume.equals(path.volume)
                && absolute == path.absolute
                && names.equals(path.names);
    }

    @Override
    public int hashCode() {
        return Objects.hash(absolute, names);
    }

    @Override
    public String toString() {
        return absolute ? volume.prefix + plain() : plain();
    }

    @Override
    public boolean endsWith(Path other) {
        throw new UnsupportedOperationException();
    }

    @Override
    public WatchKey register(WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
        throw new UnsupportedOperationException();
    }
}
