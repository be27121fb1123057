package io.spanlight.spark;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** The local disk under the scheme {@code remote}, which only Hadoop can open. Like HDFS, it renames over no file. */
public final class RemoteFileSystem extends RawLocalFileSystem {
    @Override
    public URI getUri() {
        return URI.create("remote:///");
    }

    @Override
    public String getScheme() {
        return "remote";
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        return !Files.exists(pathToFile(to).toPath()) && super.rename(from, to);
    }

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
        FileStatus local = super.getFileStatus(path);
        return new FileStatus(local.getLen(), local.isDirectory(), 1, 1 << 20, 0, makeQualified(path));
    }

    /** Would start a process. */
    @Override
    public void setPermission(Path path, FsPermission permission) {}
}
