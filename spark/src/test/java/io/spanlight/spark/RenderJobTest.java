package io.spanlight.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spanlight.cli.Main;
import io.spanlight.spark.hadoop.Volume;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.spark.SparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class RenderJobTest extends Fixture {
    /** How a run ended, and the number of tasks in each of its Spark jobs. */
    private record Ended(int status, String out, String err, List<Integer> tasks) {}

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        file   | file   | --size 40x30 --view front --background transparent --channels depth,ids
        remote | remote | --size 40x30 --turntable 2 --channels normals --channel-format npy
        remote | file   | --size 40x30 --turntable 3 --gif
        """)
    void writesWhatRenderWrites(String from, String to, String options) throws IOException {
        write("in/bad.obj", "v 0 0 0\nf 1 2 3\n");
        write("in/bad.json", "{'objects': [{'shape': 'cube'}]}");
        write("in/package.json", "{}");

        Ended ended = submit(from + ":" + folder + "/in", to + ":" + folder + "/out", options);

        assertThat(ended.status).as(ended.err).isZero();
        assertThat(ended.out).startsWith("3 rendered, 0 skipped, 2 failed");
        assertThat(ended.err).contains("package.json: skipped").doesNotContain("paint");
        assertThat(pictures()).isEqualTo(renderLocally("in", options));
        assertThat(failures()).hasSize(2);
        assertThat(failures().getLast().get("input").asText()).endsWith("/in/bad.obj");
        assertThat(failures().getLast().get("error").asText()).contains("bad.obj", "line 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "remote"})
    void readsNothingOutsideTheInput(String scheme) throws IOException {
        Path secret = write("in-secret/model.obj", TRIANGLE);
        write("in/up.json", "{'objects': [{'model': '../in-secret/model.obj'}]}");
        write("in/absolute.json", "{'objects': [{'model': '" + secret + "'}]}");
        write("in/url.json", "{'objects': [{'model': 'file://" + secret + "'}]}");

        submit(scheme + ":" + folder + "/in", folder + "/out", "--size 8x8");

        assertThat(failures())
                .extracting(failure -> failure.get("error").asText())
                .satisfiesExactly(
                        error -> assertThat(error).contains("absolute.json", "outside the root"),
                        error -> assertThat(error).contains("up.json", "outside the root"),
                        error -> assertThat(error).contains("url.json", "a URL"));
    }

    @Test
    void thePanoramaMayLieOutsideTheInput() throws IOException {
        Path sky = Files.copy(folder.resolve("in/textures/paint.png"), folder.resolve("sky.png"));
        String options = "--size 24x18 --background environment --environment ";
        submit("remote:" + folder + "/in", folder + "/out", options + "remote://" + sky);
        assertThat(pictures()).isEqualTo(renderLocally("in", options + folder + "/in/textures/paint.png"));
    }

    @Test
    void followsNoLinkOutOfALocalInput() throws IOException {
        Files.createSymbolicLink(folder.resolve("in/link.obj"), write("secret.obj", TRIANGLE));
        submit(folder + "/in", folder + "/out", "--size 8x8");
        assertThat(failures()).singleElement().asString().contains("link.obj", "outside the root");
    }

    @Test
    void aSecondRunSkipsWhatIsDoneAndClearsWhatWasLeft() throws IOException {
        String options = "--size 16x12 --channels depth";
        String out = "remote:" + folder + "/out";
        write("in/mended.obj", "f 1 2 3");
        submit(folder + "/in", out, options);
        write("in/mended.obj", TRIANGLE);
        Files.delete(folder.resolve("out/plain.obj.depth.exr"));
        Path kept = write("out/plain.json.png", "kept");
        write("out/" + Staging.NAME + "/of-a-killed-task.tmp", "half");

        assertThat(submit(folder + "/in", out, options + " --skip-existing").out)
                .startsWith("2 rendered, 2 skipped, 0 failed");
        assertThat(kept).hasContent("kept");
        assertThat(failures()).isEmpty();

        submit(folder + "/in", out, options);
        assertThat(pictures()).isEqualTo(renderLocally("in", options));
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "remote"})
    void aWriteThatBreaksOffLeavesTheOldPicture(String scheme) throws IOException {
        Path old = write("out/a.png", "old");
        Path out = Volume.path(
                scheme + ":" + folder + "/out", spark().sparkContext().hadoopConfiguration());
        Staging staging = new Staging(out);
        staging.create();
        assertThatIOException()
                .isThrownBy(() -> staging.write(out.resolve("a.png"), stream -> {
                    stream.write(new byte[100_000]);
                    throw new IOException("no space");
                }))
                .withMessageEndingWith("a.png: cannot write: no space");
        staging.remove();
        assertThat(old).hasContent("old");
        assertThat(filesIn(old.getParent())).containsOnlyKeys("a.png");
    }

    @Test
    void aSecondAttemptNeverRemovesTheFirstOnesPicture() throws IOException {
        Path first = write("out/a.png", "same");
        Path witness = Files.createLink(folder.resolve("witness"), first);
        Path out =
                Volume.path("remote:" + folder + "/out", spark().sparkContext().hadoopConfiguration());
        Staging staging = new Staging(out);
        staging.create();
        staging.write(out.resolve("a.png"), stream -> Files.copy(witness, stream));
        assertThat(Files.isSameFile(first, witness)).isTrue();
        assertThat(filesIn(first.getParent())).containsOnlyKeys("a.png");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1 | --channels linear,depth,normals,ids,triangles,uvs
        2 | --turntable 2 --region 30x21+5+9 --ground-shadow
        1 | --tracing paths --samples 3 --environment studio --channels linear,depth
        1 | --tracing rays --occlusion --outline 2 --antialias 2 --jpeg
        """)
    void regionsGiveTheBitsOfTheWhole(int pictures, String options) throws IOException {
        Ended ended = submit(folder + "/in/plain.json", folder + "/out", options + " --split 5");
        assertThat(ended.tasks).hasSize(pictures).containsOnly(5);
        assertThat(pictures()).isEqualTo(renderLocally("in/plain.json", options));
    }

    @Test
    void aPathTracedPictureIsSplitUnasked() throws IOException {
        write("in/traced.json", """
            {'tracing': 'paths', 'samples': 2, 'objects': [{'shape': 'sphere'}, {'shape': 'plane', 'scale': 3}]}
            """);
        Ended ended = submit(folder + "/in", folder + "/out", "--size 24x18");
        assertThat(ended.tasks).containsExactlyInAnyOrder(4, 16);
        assertThat(pictures()).isEqualTo(renderLocally("in", "--size 24x18"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2 | in   | out         | --size 9       | WIDTHxHEIGHT
        2 | in   | out         | --root /       | Unknown option
        2 | in   | out         | --gif          | --turntable
        2 | in   | out         | --split 0      | at least 1
        2 | in   | a.png       | --unlit        | needs a folder
        2 | in   | in          | --unlit        | must not be or hold INPUT
        2 | in   | in/textures | --unlit        | must be new
        1 | in   | out         | --environment a.hdr | a.hdr: no such file
        1 | none | out         | --unlit        | no such file or folder
        """)
    void refusesInOneLine(int status, String input, String out, String options, String cause) {
        Ended ended = submit(folder + "/" + input, folder + "/" + out, options);
        assertThat(ended.err).contains(cause).hasLineCount(1);
        assertThat(ended.status).isEqualTo(status);
    }

    @Test
    void aRunThatDrawsNothingFails() throws IOException {
        write("bad/a.obj", "f 1 2 3");
        assertThat(submit(folder + "/bad", folder + "/out", "").status).isOne();
        assertThat(failures()).hasSize(1);
    }

    private Ended submit(String input, String output, String options) {
        SparkContext spark = spark().sparkContext();
        String group = UUID.randomUUID().toString();
        spark.setJobGroup(group, "", false);
        List<String> words = new ArrayList<>(List.of(input, "-o", output));
        words.addAll(words(options));
        String[] args = words.toArray(String[]::new);
        var out = new StringWriter();
        var err = new StringWriter();
        int status =
                Main.run(new RenderJob().parser().setOut(new PrintWriter(out)).setErr(new PrintWriter(err)), args);
        try {
            spark.listenerBus().waitUntilEmpty();
        } catch (java.util.concurrent.TimeoutException e) {
            throw new AssertionError(e);
        }
        List<Integer> tasks = new ArrayList<>();
        for (int job : spark.statusTracker().getJobIdsForGroup(group)) {
            int stage = spark.statusTracker().getJobInfo(job).get().stageIds()[0];
            tasks.add(spark.statusTracker().getStageInfo(stage).get().numTasks());
        }
        return new Ended(status, out.toString(), err.toString(), tasks);
    }

    private Map<String, String> pictures() throws IOException {
        Map<String, String> files = filesIn(folder.resolve("out"));
        assertThat(files.remove(RenderJob.FAILURES)).isNotNull();
        assertThat(folder.resolve("out").resolve(Staging.NAME)).doesNotExist();
        return files;
    }

    private List<JsonNode> failures() throws IOException {
        List<JsonNode> lines = new ArrayList<>();
        for (String line : Files.readAllLines(folder.resolve("out/_failures.jsonl"))) {
            lines.add(new ObjectMapper().readTree(line));
        }
        return lines;
    }
}
