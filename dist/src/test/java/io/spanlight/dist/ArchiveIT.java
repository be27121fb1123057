package io.spanlight.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Uses the archive's bin/spanlight through a link, from another folder. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
    @TempDir
    static Path folder;

    private static Archive archive;
    private static byte[] usual;

    @BeforeAll
    static void unpackAndRenderOnce() throws Exception {
        archive = Archive.unpack(folder);
        Files.createSymbolicLink(folder.resolve("spanlight"), archive.launcher());
        Files.writeString(folder.resolve("my model.obj"), Pictures.TETRAHEDRON);
        usual = render("");
    }

    private static byte[] render(String javaOptions) throws Exception {
        Path out = folder.resolve("out.png");
        Files.deleteIfExists(out);
        spanlight(Map.of("JAVA_OPTS", javaOptions), "render 'my model.obj' -o out.png --size 64x48")
                .quiet();
        return Files.readAllBytes(out);
    }

    private static Run spanlight(Map<String, String> environment, String arguments) throws Exception {
        return Run.in(folder, environment, "sh", "-c", "./spanlight " + arguments);
    }

    @Test
    void rendersAModel() throws Exception {
        Pictures.assertObjectInTheMiddle(usual, 64, 48);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-Xint", "-XX:-UseFMA", "-Xmx256m -XX:+UseSerialGC", "-XX:+UseZGC", "-Xshare:off"})
    void otherJvmOptionsStayQuiet(String options) throws Exception {
        Pictures.assertObjectInTheMiddle(render(options), 64, 48);
    }

    @ParameterizedTest
    @CsvSource({
        "true, -o out.png --size 64x48 --ground-shadow",
        "true, --output=out.png --backend scalar",
        "false, --output=out.png --repeat 0",
        "false, -o out.png --backend simd --size 1x1",
        "false, -o out.png --size 1x4000",
        "false, --stay-open",
        "false, -o out.png --size 8x8 --tracing rays",
        "false, -o out.png --size 8x8 --occlusion",
        "false, -o views --size 8x8 --turntable=2",
        "false, ./my*.obj -o several --size 8x8"
    })
    void onlyOneSmallPictureGoesWithoutTheOptimizingCompiler(boolean without, String options) throws Exception {
        Run run = spanlight(Map.of("JAVA_OPTS", "-XX:+PrintCommandLineFlags"), "render 'my model.obj' " + options);
        assertThat(run.out() + run.err()).contains("-XX:+PrintCommandLineFlags");
        assertThat((run.out() + run.err()).contains("-XX:TieredStopAtLevel=1")).isEqualTo(without);
    }

    /** With one processor, the JVM's own choice is the serial collector. */
    @ParameterizedTest
    @CsvSource({
        "G1, -XX:+UseStringDeduplication -XX:MaxGCPauseMillis=50",
        "G1, -XX:+UseCompressedOops -XX:+DisableExplicitGC",
        "G1, -XX:+UseGCOverheadLimit",
        "G1, -Downer=me@example.org",
        "Parallel, -XX:+UseParallelGC",
        "Parallel, @parallel.options",
        "Parallel, -XX:VMOptionsFile=parallel.options"
    })
    void theCollectorIsG1UnlessTheUserNamesOne(String collector, String options) throws Exception {
        Files.writeString(folder.resolve("parallel.options"), "-XX:+UseParallelGC");
        String given = options + " -XX:ActiveProcessorCount=1 -XX:+PrintCommandLineFlags";
        Run run = spanlight(Map.of("JAVA_OPTS", given), "--version").succeeded();
        assertThat(run.out() + run.err()).contains("-XX:+Use" + collector + "GC");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "readlink ls mkdir mktemp mv rm wc", "readlink cksum mkdir mktemp wc"})
    void needsNoToolButTheShell(String tools, @TempDir Path path) throws Exception {
        String link = "for tool in " + tools + "; do ln -s \"$(command -v $tool)\" .; done";
        Run.in(path, "sh", "-c", link).quiet();
        Path out = path.resolve("out.png");
        Map<String, String> bare = Map.of("PATH", path.toString());
        Run.in(folder, bare, archive.launcher(), "render", "my model.obj", "-o", out, "--size", "64x48")
                .quiet();
        assertThat(out).hasBinaryContent(usual);
    }

    /** The start-up cache loads every class that its training met, so this also keeps them out of that. */
    @ParameterizedTest
    @ValueSource(strings = {"", "off"})
    void aPlainStlLoadsNoDecoderOfOtherFormats(String cache) throws Exception {
        Files.writeString(folder.resolve("plain.stl"), Pictures.TRIANGLE_STL);
        Map<String, String> logged = Map.of("JAVA_OPTS", "-Xlog:class+load", "SPANLIGHT_CACHE", cache);
        List<String> loaded = Pattern.compile("] (\\S+) source: ")
                .matcher(spanlight(logged, "render plain.stl -o stl.png --size 64x48")
                        .succeeded()
                        .out())
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(loaded)
                .contains("io.spanlight.model.stl.StlReader")
                .filteredOn(
                        name -> !name.matches(
                                "(java|javax|jdk|sun|com\\.sun|org\\.w3c|io\\.spanlight|picocli|com\\.fasterxml\\.jackson\\.core)\\..*"))
                .isEmpty();
    }

    @Test
    void startsFromTheAheadOfTimeCache() throws Exception {
        Run run =
                spanlight(Map.of("JAVA_OPTS", "-Xlog:class+load"), "--version").succeeded();
        assertThat(run.out())
                .contains(
                        "io.spanlight.render.Renderer source: shared objects file",
                        "picocli.CommandLine source: shared objects file");
    }

    @Test
    void hasTheSameSimdSupportAsAJvmGivenTheModule() throws Exception {
        String main = "io.spanlight.harness/io.spanlight.cli.Main";
        Run direct = Run.in(
                folder,
                Built.JAVA,
                "--add-modules=jdk.incubator.vector",
                "-p",
                archive.harness(),
                "-m",
                main,
                "info",
                "--json");
        assertThat(spanlight(Map.of(), "info --json").quiet().out())
                .isEqualTo(direct.succeeded().out());
    }

    @Test
    void passesJavaOptionsOn() throws Exception {
        assertThat(spanlight(Map.of("JAVA_OPTS", "-Da=* -Xint"), "info --json")
                        .quiet()
                        .out())
                .contains("-Xint");
    }

    @Test
    void looksPastAJavaHomeThatIsTooOld() throws Exception {
        Path old = Files.createDirectories(folder.resolve("jdk-17/bin")).getParent();
        Files.writeString(old.resolve("release"), "JAVA_VERSION=\"17.0.15\"\n");
        assertThat(Files.writeString(old.resolve("bin/java"), "exit 9").toFile().setExecutable(true))
                .isTrue();
        String path = Built.JAVA.getParent() + ":" + System.getenv("PATH");

        Run run = spanlight(Map.of("JAVA_HOME", old.toString(), "PATH", path), "--version");
        assertThat(run.quiet().out()).isEqualTo("spanlight " + Built.VERSION + "\n");
    }

    @Test
    void opensAFileWhoseNameIsNotAsciiWithoutALocale() throws Exception {
        String script =
                "n=$(printf 'w\\303\\274rfel.obj'); cp 'my model.obj' $n; ./spanlight info $n; s=$?; rm $n; exit $s";
        assertThat(Run.in(folder, Map.of("LC_ALL", "C"), "sh", "-c", script)
                        .quiet()
                        .out())
                .containsIgnoringCase("triangles");
    }

    @Test
    void passesTheExitStatusOnAndSaysWhyInOneLine() throws Exception {
        assertRefused(spanlight(Map.of(), "render absent.obj -o x.png"), 1, "absent.obj");
        assertRefused(spanlight(Map.of(), "render --nonsense"), 2, "spanlight");
    }

    @Test
    void theViewerSaysThatThereIsNoDisplay() throws Exception {
        assertRefused(
                spanlight(Map.of("JAVA_OPTS", "-Djava.awt.headless=true"), "view 'my model.obj'"), 1, "no display");
    }

    @Test
    void fuzzesInFurtherJvmsWithoutAWarning() throws Exception {
        Run run = spanlight(Map.of(), "fuzz --widths all --cases 2 --warm-up 0").succeeded();
        assertThat(run.err().lines()).isNotEmpty().allMatch(line -> line.startsWith("fuzzing seed"));
    }

    @Test
    void holdsWhatTheExampleScenesReferTo() throws Exception {
        Path scenes = archive.home().resolve("examples/scenes");
        Run.in(folder, archive.launcher(), "render", scenes, "-o", "gallery/", "--size", "16x12")
                .succeeded();
        assertThat(folder.resolve("gallery").toFile().list())
                .hasSameSizeAs(Built.ROOT.resolve("examples/scenes").toFile().list());
    }

    /** The JVM says nothing of a compile command that matches no class. */
    @Test
    void theJvmOptionsNameClassesThatExist() throws Exception {
        String options = Files.readString(archive.home().resolve("bin/jvm.options"));
        try (ZipFile kernel = new ZipFile(Built.jar("kernel").toFile())) {
            assertThat(Pattern.compile("([\\w.$*]+)::")
                            .matcher(options)
                            .results()
                            .map(match -> match.group(1)))
                    .isNotEmpty()
                    .allMatch(glob -> kernel.stream()
                            .anyMatch(entry -> entry.getName()
                                    .matches(glob.replace("$", "\\$").replace("*", ".*") + "\\.class")));
        }
    }

    @Test
    void holdsTheBenchmarks() throws Exception {
        assertThat(spanlight(Map.of(), "bench --help").quiet().out()).contains("kernel", "frames");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bench", "bench kernel"})
    void theBenchmarksTakeHelpAndVersionAsTheOtherCommandsDo(String command) throws Exception {
        assertThat(spanlight(Map.of(), command + " --version").quiet().out())
                .isEqualTo("spanlight " + Built.VERSION + "\n");
        assertThat(spanlight(Map.of(), "help " + command).quiet().out())
                .contains("Usage: spanlight " + command, "--quick");
    }

    @Test
    void everyRelativeLinkOfTheManualLeadsToAFileAndItsHeading() throws Exception {
        List<Path> pages = new ArrayList<>(List.of(archive.home().resolve("README.md")));
        try (Stream<Path> docs = Files.list(archive.home().resolve("docs"))) {
            docs.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
        }
        Pattern link = Pattern.compile("(?:]\\(|(?:src|href)=\")(?!\\w+:)([^)\"#\\s]*)(?:#([^)\"]*))?");
        int links = 0;
        for (Path page : pages) {
            for (MatchResult match :
                    link.matcher(Files.readString(page)).results().toList()) {
                Path target = match.group(1).isEmpty() ? page : page.resolveSibling(match.group(1));
                assertThat(target).as("a link in %s", page).exists().startsWith(archive.home());
                if (match.group(2) != null) {
                    assertThat(anchors(target))
                            .as("%s in %s", match.group(), page)
                            .contains(match.group(2));
                }
                links++;
            }
        }
        assertThat(links).isGreaterThan(pages.size());
    }

    private static List<String> anchors(Path page) throws Exception {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    private static void assertRefused(Run run, int status, String words) {
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(1).contains(words);
    }
}
