package io.spanlight.spark;

import io.spanlight.cli.Easel;
import io.spanlight.cli.Job;
import io.spanlight.cli.JobRunner;
import io.spanlight.cli.Outputs;
import io.spanlight.cli.Report;
import io.spanlight.input.InputException;
import io.spanlight.output.AtomicFile;
import io.spanlight.spark.hadoop.Volume;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** The task of {@link SparkRenderer}. It holds one input's pictures at a time. */
record Rows(Broadcast<Shared> shared, @Nullable String root, int pathColumn, int contentColumn)
        implements MapPartitionsFunction<Row, Row> {
    private static final Path PICTURE = Path.of("picture.png");

    /** Takes each view's PNG, and after it its channels, which are named like {@code picture.depth.exr}. */
    private static final class Views implements Outputs {
        final List<byte[]> pngs = new ArrayList<>();
        final List<Map<String, byte[]>> channels = new ArrayList<>();

        @Override
        public void write(Job job, Path file, AtomicFile.Content content) throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            content.writeTo(bytes);
            String[] parts = file.toString().split("\\.", -1);
            if (parts.length == 2) {
                pngs.add(bytes.toByteArray());
                channels.add(new LinkedHashMap<>());
            } else {
                channels.getLast().put(parts[1], bytes.toByteArray());
            }
        }
    }

    @Override
    public Iterator<Row> call(Iterator<Row> files) throws IOException {
        Arguments arguments = new Arguments();
        shared.value().fill(arguments);
        Easel easel = Executor.easel();
        return new Iterator<>() {
            private Iterator<Row> pending = Collections.emptyIterator();

            @Override
            public boolean hasNext() {
                return pending.hasNext() || files.hasNext();
            }

            @Override
            public Row next() {
                if (!pending.hasNext()) {
                    pending = render(files.next(), arguments, easel).iterator();
                }
                return pending.next();
            }
        };
    }

    private List<Row> render(Row file, Arguments arguments, Easel easel) {
        if (file.isNullAt(pathColumn) || file.isNullAt(contentColumn)) {
            return List.of(failed(file, "the row's path or content is null"));
        }
        String name = file.getString(pathColumn);
        byte[] content = (byte[]) file.get(contentColumn);
        Job job = new Job(Volume.lone(name.substring(name.lastIndexOf('/') + 1), content), PICTURE);
        try {
            if (root != null) {
                Volume.Overlay overlay = place(root, name, content);
                arguments.options.confine(overlay.root());
                job = new Job(overlay.file(), PICTURE);
            }
            Views views = new Views();
            List<String> warnings = new JobRunner(arguments.options, easel, arguments.threads(), views, Report.silent())
                    .run(job)
                    .warnings();
            List<Row> rows = new ArrayList<>();
            for (int view = 0; view < views.pngs.size(); view++) {
                rows.add(row(file, view, views.pngs.get(view), views.channels.get(view), warnings, null));
            }
            return rows;
        } catch (IOException | RuntimeException | VirtualMachineError | LinkageError failure) {
            return List.of(failed(file, Executor.failure(job, failure, easel)));
        }
    }

    /** Compares names as text, so that a row cannot make the executor open another file system. */
    private Volume.Overlay place(String folder, String name, byte[] content) throws IOException {
        Configuration hadoop = shared.value().hadoop();
        org.apache.hadoop.fs.Path top = new org.apache.hadoop.fs.Path(folder);
        String relative = name;
        if (name.matches("(?s)([\\w+.-]+:)?/.*")) {
            String full = new org.apache.hadoop.fs.Path(name)
                    .makeQualified(top.toUri(), top)
                    .toString();
            String start = folder.endsWith("/") ? folder : folder + "/";
            if (!full.startsWith(start)) {
                throw new InputException(name, "outside the root folder " + folder);
            }
            relative = full.substring(start.length());
        }
        return Volume.overlay(top, relative, content, hadoop);
    }

    private Row failed(Row file, String error) {
        return row(file, null, null, Map.of(), List.of(), error);
    }

    private Row row(
            Row file,
            @Nullable Integer view,
            byte @Nullable [] png,
            Map<String, byte[]> channels,
            List<String> warnings,
            @Nullable String error) {
        List<@Nullable Object> values = new ArrayList<>();
        for (int column = 0; column < file.size(); column++) {
            if (column != contentColumn) {
                values.add(file.get(column));
            }
        }
        values.add(view);
        values.add(png);
        values.add(CollectionConverters.asScala(channels));
        values.add(CollectionConverters.asScala(warnings));
        values.add(error);
        return RowFactory.create(values.toArray());
    }
}
