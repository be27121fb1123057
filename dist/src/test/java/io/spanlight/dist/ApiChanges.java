package io.spanlight.dist;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The difference between two descriptions by {@link ExportedApi}. */
record ApiChanges(List<String> recorded, List<String> exported) {
    private static final Pattern LIMIT = Pattern.compile("(.* (?:int|long) \\S+\\.MAX_\\w+ = )(\\d+)");
    private static final Pattern ABSTRACT_METHOD =
            Pattern.compile("(?:public|protected) abstract .* (\\S+)\\.\\w+\\(.*");

    /** What would break code that was written or compiled against the record. */
    List<String> breaking() {
        return Stream.concat(
                        without(recorded, exported).filter(line -> !isRaisedLimit(line)),
                        without(exported, recorded).filter(this::burdensImplementers))
                .toList();
    }

    List<String> added() {
        return without(exported, recorded).toList();
    }

    /** A caller that has the old value compiled in is only more careful than it need be. */
    private boolean isRaisedLimit(String line) {
        Matcher old = LIMIT.matcher(line);
        return old.matches()
                && exported.stream()
                        .map(LIMIT::matcher)
                        .anyMatch(now -> now.matches()
                                && now.group(1).equals(old.group(1))
                                && Long.parseLong(now.group(2)) > Long.parseLong(old.group(2)));
    }

    /** A new abstract method, or a new supertype that may bring some, in a type that users may have implemented. */
    private boolean burdensImplementers(String line) {
        Matcher method = ABSTRACT_METHOD.matcher(line);
        String type = method.matches() ? method.group(1) : line.split(" is a ", -1)[0];
        String open = "(public|protected) abstract (static )?(interface|class) " + Pattern.quote(type) + "(<.*)?";
        return recorded.stream().anyMatch(old -> old.matches(open));
    }

    private static Stream<String> without(List<String> lines, List<String> others) {
        return lines.stream().filter(line -> !others.contains(line));
    }
}
