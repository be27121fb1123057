package io.spanlight.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class SparkRendererTest extends Fixture {
    @Test
    void bytesBecomePicturesChannelsWarningsAndErrors() throws IOException {
        String options = "--size 20x15 --turntable 2 --channels depth";
        List<Row> rows = SparkRenderer.of(words(options))
                .render(dataset(
                        file("plain.obj", TRIANGLE),
                        file("bad.obj", "f 1 2 3"),
                        file("lost.obj", "mtllib " + folder + "/in/100% parts/painted.mtl\nusemtl paint\n" + TRIANGLE),
                        RowFactory.create("empty.obj", null, 0)))
                .collectAsList();

        Map<String, String> expected = renderLocally("in/plain.obj", options);
        assertThat(rows).hasSize(6);
        assertThat(rows.getFirst().schema().fieldNames())
                .containsExactly("path", "label", "view", "png", "channels", "warnings", "error");
        for (int view = 0; view < 2; view++) {
            Row row = rows.get(view);
            assertThat(row.getInt(1)).isEqualTo(TRIANGLE.length());
            assertThat(row.getInt(2)).isEqualTo(view);
            assertThat(hex(row.getAs("png"))).isEqualTo(expected.get("plain-00" + view + ".png"));
            assertThat(hex(row.<String, byte[]>getJavaMap(4).get("depth")))
                    .isEqualTo(expected.get("plain-00" + view + ".depth.exr"));
            assertThat(row.isNullAt(6)).isTrue();
        }
        assertThat(rows.get(2).isNullAt(3)).isTrue();
        assertThat(rows.get(2).getString(6)).startsWith("bad.obj").contains("line 1");
        assertThat(rows.get(3).getList(5)).first().asString().contains("painted.mtl");
        assertThat(rows.get(5).getString(6)).contains("null");
    }

    @Test
    void aRootLetsRowsFindTheirFilesAndNoOthers() throws IOException {
        String painted = Files.readString(folder.resolve("in/100% parts/painted.obj"));
        Files.createSymbolicLink(folder.resolve("in/link.obj"), write("secret.obj", TRIANGLE));
        List<Row> rows = SparkRenderer.of(words("--size 20x15"))
                .withRoot(folder + "/in")
                .render(dataset(
                        file("file:" + folder + "/in/100% parts/painted.obj", painted),
                        file("100% parts/only in the row.obj", painted),
                        file("plain.json", Files.readString(folder.resolve("in/plain.json"))),
                        file("scene.json", "{\"objects\": [{\"model\": \"link.obj\"}]}"),
                        file("../beside.obj", painted),
                        file("file:" + folder + "/beside.obj", painted)))
                .collectAsList();

        Map<String, String> expected = renderLocally("in", "--size 20x15");
        assertThat(rows.subList(0, 3))
                .extracting(row -> hex(row.getAs("png")))
                .containsExactly(
                        expected.get("100% parts/painted.png"),
                        expected.get("100% parts/painted.png"),
                        expected.get("plain.json.png"));
        assertThat(rows.subList(3, 6))
                .allSatisfy(row -> assertThat(row.getString(6)).contains("outside the root"));
    }

    @Test
    void takesWhatSparksOwnReaderGives() throws IOException {
        Dataset<Row> files = spark().read()
                .format("binaryFile")
                .option("pathGlobFilter", "painted.obj")
                .option("recursiveFileLookup", true)
                .load(folder + "/in");
        List<Row> rows = SparkRenderer.of(words("--size 20x15"))
                .withRoot(folder + "/in")
                .render(files)
                .collectAsList();
        assertThat(rows)
                .extracting(row -> hex(row.getAs("png")))
                .containsExactly(renderLocally("in", "--size 20x15").get("100% parts/painted.png"));
    }

    @Test
    void mistakesShowBeforeAnyTaskRuns() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkRenderer.of(words("--size big")))
                .withMessageContaining("WIDTHxHEIGHT");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkRenderer.of(words("--gif --turntable 4")))
                .withMessageContaining("PNGs");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkRenderer.of(List.of()).render(dataset().drop("content")))
                .withMessageContaining("binary column content");
    }

    private static Row file(String path, String text) {
        return RowFactory.create(path, text.getBytes(UTF_8), text.length());
    }

    private static Dataset<Row> dataset(Row... rows) {
        StructType schema =
                new StructType().add("path", "string").add("content", "binary").add("label", "int");
        return spark().createDataFrame(List.of(rows), schema);
    }
}
