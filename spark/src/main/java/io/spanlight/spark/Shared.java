package io.spanlight.spark;

import io.spanlight.cli.Panorama;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.Source;
import io.spanlight.spark.hadoop.Volume;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** What the driver broadcasts: the options, how to reach the file systems, and the file of {@code --environment}. */
final class Shared implements Serializable {
    private static final long serialVersionUID = 1;

    private final String[] words;
    private final SerializableConfiguration hadoop;
    private String panoramaName = "";
    private byte @Nullable [] panoramaBytes;

    /** Decoded once in each executor. */
    private transient @Nullable Panorama panorama;

    /** Reads the panorama here, so that it may lie on the driver's disk, and a bad one fails no task. */
    Shared(Arguments arguments, Configuration hadoop) throws IOException {
        this.words = arguments.parsed().originalArgs().toArray(String[]::new);
        this.hadoop = new SerializableConfiguration(hadoop);
        if (arguments.options.needsPanorama()) {
            String name = arguments
                    .parsed()
                    .matchedOption("--environment")
                    .originalStringValues()
                    .getLast();
            Path file = Volume.path(name, hadoop);
            panoramaName = file.toString();
            panoramaBytes = new FileAccess(null).open(file).readAll();
            panorama();
        }
    }

    Configuration hadoop() {
        return hadoop.value();
    }

    /** Gives a task's own {@code arguments} the driver's values. */
    void fill(Arguments arguments) throws InputException {
        arguments.parser().parseArgs(words);
        arguments.options.use(panorama());
    }

    private synchronized @Nullable Panorama panorama() throws InputException {
        if (panorama == null && panoramaBytes != null) {
            panorama = Panorama.read(new Source(panoramaName, panoramaBytes));
        }
        return panorama;
    }
}
