import com.palantir.javaformat.java.Formatter;
import com.palantir.javaformat.java.FormatterException;
import com.palantir.javaformat.java.JavaFormatterOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Checks the layout of every Java source with palantir-java-format, or with the argument {@code true} rewrites it.
 *
 * <p>Maven's formatter plugins parse with the JDK that runs Maven, which may be too old to read these sources. This
 * program runs on the JDK that compiles them.
 */
final class Format {
    private static final Formatter FORMATTER = Formatter.createFormatter(JavaFormatterOptions.builder()
            .style(JavaFormatterOptions.Style.PALANTIR)
            .build());
    private static final List<String> ROOTS = List.of(".mvn", "kernel/src", "harness/src", "bench/src", "examples");

    /** Digests of texts found in order by earlier runs, which need no second look. */
    private static final Path CACHE = Path.of("target", "formatted.txt");

    private final Set<String> formatted = ConcurrentHashMap.newKeySet();
    private final boolean rewrite;

    private Format(boolean rewrite) {
        this.rewrite = rewrite;
    }

    public static void main(String[] args) throws IOException {
        Format format = new Format(Boolean.parseBoolean(args[0]));
        if (Files.exists(CACHE)) {
            format.formatted.addAll(Files.readAllLines(CACHE));
        }
        List<String> faults = sources().parallelStream().flatMap(format::faults).toList();
        Files.createDirectories(CACHE.getParent());
        Files.write(CACHE, format.formatted);
        faults.forEach(System.err::println);
        System.exit(faults.isEmpty() ? 0 : 1);
    }

    private static List<Path> sources() throws IOException {
        List<Path> sources = new ArrayList<>();
        for (String root : ROOTS) {
            if (Files.isDirectory(Path.of(root))) {
                try (Stream<Path> files = Files.walk(Path.of(root))) {
                    files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
                }
            }
        }
        return sources;
    }

    private Stream<String> faults(Path file) {
        try {
            String text = Files.readString(file);
            if (formatted.contains(digest(text))) {
                return Stream.empty();
            }
            String wanted = FORMATTER.formatSourceAndFixImports(text);
            if (wanted.equals(text)) {
                formatted.add(digest(text));
            } else if (rewrite) {
                Files.writeString(file, wanted);
            } else {
                return Stream.of(file + ": not formatted; run mvn -N verify -Dformat");
            }
            return Stream.empty();
        } catch (FormatterException e) {
            return Stream.of(file + ":" + e.getMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes()).toString();
    }
}
