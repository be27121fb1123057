package io.spanlight.spark;

import static org.apache.spark.sql.types.DataTypes.BinaryType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.spanlight.spark.hadoop.Volume;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParameterException;

/**
 * Renders a dataset of models and scene files. It is immutable.
 *
 * {@snippet :
 * Dataset<Row> models = spark.read().format("binaryFile").load("hdfs:///models");
 * Dataset<Row> pictures = SparkRenderer.of(List.of("--size", "256x256")).render(models);
 * }
 */
public final class SparkRenderer {
    private static final StructType RESULTS = new StructType()
            .add("view", IntegerType)
            .add("png", BinaryType)
            .add("channels", DataTypes.createMapType(StringType, BinaryType, false))
            .add("warnings", DataTypes.createArrayType(StringType, false))
            .add("error", StringType);

    private final Arguments arguments;
    private final @Nullable String root;

    private SparkRenderer(Arguments arguments, @Nullable String root) {
        this.arguments = arguments;
        this.root = root;
    }

    /**
     * {@return a renderer that opens no file}
     *
     * @param options the picture and model options of {@code spanlight render}, a word to an element
     * @throws IllegalArgumentException if {@code render} would refuse them, or they ask for anything but PNGs
     */
    public static SparkRenderer of(List<String> options) {
        Arguments arguments = new Arguments();
        try {
            arguments.parser().parseArgs(options.toArray(String[]::new));
            arguments.options.check();
        } catch (ParameterException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        if (!arguments.options.extension().equals(".png")) {
            throw new IllegalArgumentException("a dataset holds PNGs, and no " + arguments.options.extension());
        }
        return new SparkRenderer(arguments, null);
    }

    /**
     * {@return a renderer that finds the materials, buffers, textures and models which a row names}
     *
     * @param folder on any Hadoop file system; nothing outside it is opened, and each row's {@code path} must lie in it
     *     or be relative to it
     */
    public SparkRenderer withRoot(String folder) {
        return new SparkRenderer(arguments, folder);
    }

    /**
     * Renders each row, lazily and in its own partition. A bad file gives a row with an {@code error}, and fails no task.
     *
     * @param files with a string column {@code path} and a binary column {@code content}, as {@code binaryFile} has
     * @return a row for each picture: the columns of {@code files} but {@code content}, then {@code view}, {@code png},
     *     {@code channels}, {@code warnings} and {@code error}
     * @throws IllegalArgumentException if a column is missing, or has the name of a result
     * @throws UncheckedIOException if the root or the file of {@code --environment} cannot be read
     */
    public Dataset<Row> render(Dataset<Row> files) {
        int path = column(files, "path", StringType);
        int content = column(files, "content", BinaryType);
        StructType schema = files.drop("content").schema();
        for (StructField result : RESULTS.fields()) {
            if (List.of(files.columns()).contains(result.name())) {
                throw new IllegalArgumentException("the column " + result.name() + " would be there twice; rename it");
            }
            schema = schema.add(result);
        }
        JavaSparkContext spark =
                JavaSparkContext.fromSparkContext(files.sparkSession().sparkContext());
        Configuration hadoop = spark.hadoopConfiguration();
        try {
            Rows rows = new Rows(spark.broadcast(new Shared(arguments, hadoop)), qualifiedRoot(hadoop), path, content);
            return files.mapPartitions(rows, Encoders.row(schema));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private @Nullable String qualifiedRoot(Configuration hadoop) throws IOException {
        if (root == null) {
            return null;
        }
        org.apache.hadoop.fs.Path folder = Volume.qualify(root, hadoop);
        if (!folder.getFileSystem(hadoop).getFileStatus(folder).isDirectory()) {
            throw new IOException(folder + ": the root is not a folder");
        }
        return folder.toString();
    }

    private static int column(Dataset<Row> files, String name, DataType type) {
        int index = List.of(files.columns()).indexOf(name);
        if (index < 0 || !files.schema().fields()[index].dataType().equals(type)) {
            throw new IllegalArgumentException("the dataset needs a " + type.simpleString() + " column " + name
                    + ", but has " + files.schema().simpleString());
        }
        return index;
    }
}
