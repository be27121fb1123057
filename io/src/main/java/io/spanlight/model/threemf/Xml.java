package io.spanlight.model.threemf;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.model.load.Load;
import io.spanlight.model.text.Decimals;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringTokenizer;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** A cursor over the elements of one XML part. A DTD is refused, so there are no entities to expand or to fetch. */
final class Xml {
    /** Stands for an index or an id that is not given. */
    static final int ABSENT = -1;

    // Far beyond any real file. Without them, a small archive could keep the parser busy for a minute.
    private static final int MOST_DEPTH = 100;
    private static final int MOST_NAMES = 10_000;
    private static final int MOST_WARNINGS = 10_000;

    private final Load load;
    private final String part;
    private final XMLStreamReader reader;
    private final Map<String, String> namespaces = new HashMap<>();
    private final Set<String> names = new HashSet<>();
    private int warnings;
    private int depth;
    private @Nullable InputException malformed;

    /** What is done at an element. Whatever it leaves unread of the element is passed over. */
    interface Visitor {
        void visit(Xml xml) throws InputException;
    }

    private Xml(Load load, String part, XMLStreamReader reader) {
        this.load = load;
        this.part = part;
        this.reader = reader;
    }

    /** Reads a whole part, and visits its root element. */
    static void read(Load load, Archive archive, String part, Visitor root) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        // Prefixes are resolved here, since some files, the consortium's own among them, leave one undeclared.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty("jdk.xml.dtd.support", "deny");
        factory.setProperty("jdk.xml.maxElementDepth", MOST_DEPTH);
        // These would count each &amp; of a large model.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        try (InputStream in = archive.open(part)) {
            // Given bytes, the parser would print their faults to standard error.
            Xml xml = new Xml(load, part, factory.createXMLStreamReader(new InputStreamReader(Text.asUtf8(in), UTF_8)));
            xml.children(root);
        } catch (XMLStreamException e) {
            throw describe(load, part, e);
        }
    }

    /** Visits each child of the current element. */
    void children(Visitor visitor) throws InputException {
        int parent = depth;
        try {
            while (depth >= parent && reader.hasNext()) {
                int event = reader.next();
                if (event == XMLStreamConstants.END_ELEMENT) {
                    depth--;
                } else if (event == XMLStreamConstants.START_ELEMENT) {
                    noteNames();
                    if (depth++ == parent) {
                        visitor.visit(this);
                    }
                }
            }
        } catch (XMLStreamException e) {
            malformed = describe(load, part, e);
            throw malformed;
        }
    }

    /** Throws again an error after which nothing more can be read, unlike one in an attribute. */
    void checkWellFormed() throws InputException {
        if (malformed != null) {
            throw malformed;
        }
    }

    /** Visits each child that has this name. */
    void children(String name, Visitor visitor) throws InputException {
        children(child -> {
            if (name().equals(name)) {
                visitor.visit(child);
            }
        });
    }

    /** The element's name without its prefix; empty for a vendor's own element. */
    String name() {
        String name = reader.getLocalName();
        int colon = name.indexOf(':');
        return colon < 0 || isStandard(name.substring(0, colon)) ? name.substring(colon + 1) : "";
    }

    /** The namespace that a prefix stands for, or else the prefix. */
    String namespace(String prefix) {
        return namespaces.getOrDefault(prefix, prefix);
    }

    @Nullable
    String find(String attribute) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (reader.getAttributeLocalName(i).equals(attribute) && isStandard(reader.getAttributePrefix(i))) {
                return reader.getAttributeValue(i);
            }
        }
        return null;
    }

    String text(String attribute, String fallback) {
        return Objects.requireNonNullElse(find(attribute), fallback);
    }

    String text(String attribute) throws InputException {
        String text = find(attribute);
        if (text == null) {
            throw error("<" + reader.getLocalName() + "> has no " + attribute);
        }
        return text;
    }

    /** The words of a list, which may be missing. */
    String[] words(String attribute) {
        StringTokenizer tokens = new StringTokenizer(text(attribute, ""));
        String[] words = new String[tokens.countTokens()];
        for (int i = 0; i < words.length; i++) {
            words[i] = tokens.nextToken();
        }
        return words;
    }

    int index(String attribute) throws InputException {
        return index(attribute, text(attribute));
    }

    /** Some programs write an empty value or -1 for none. */
    int index(String attribute, int fallback) throws InputException {
        String text = find(attribute);
        return text == null || text.isEmpty() || text.equals("-1") ? fallback : index(attribute, text);
    }

    int[] indices(String attribute) throws InputException {
        String[] words = words(attribute);
        int[] indices = new int[words.length];
        for (int i = 0; i < words.length; i++) {
            indices[i] = index(attribute, words[i]);
        }
        return indices;
    }

    double number(String attribute) throws InputException {
        return number(attribute, text(attribute));
    }

    double number(String attribute, double fallback) throws InputException {
        return find(attribute) == null ? fallback : number(attribute);
    }

    double[] numbers(String attribute) throws InputException {
        String[] words = words(attribute);
        double[] numbers = new double[words.length];
        for (int i = 0; i < words.length; i++) {
            numbers[i] = number(attribute, words[i]);
        }
        return numbers;
    }

    /** The part and the line. */
    String place() {
        return place(part, reader.getLocation());
    }

    InputException error(String problem) {
        return load.error(place(), problem);
    }

    void warn(String problem) throws InputException {
        if (++warnings > MOST_WARNINGS) {
            throw error("over 10,000 faults, such as: " + problem);
        }
        load.warn(error(problem));
    }

    private int index(String attribute, String text) throws InputException {
        try {
            return Math.toIntExact(Integer.toUnsignedLong(Integer.parseUnsignedInt(text.strip())));
        } catch (NumberFormatException | ArithmeticException e) {
            throw error(attribute + ": expected a whole number from 0, found " + Text.quote(text));
        }
    }

    private double number(String attribute, String text) throws InputException {
        try {
            return Double.parseDouble(text.replace(',', '.'));
        } catch (NumberFormatException unusual) {
            try {
                return Decimals.parse(text.strip());
            } catch (NumberFormatException e) {
                throw error(attribute + ": expected a number, found " + Text.quote(text));
            }
        }
    }

    /** Notes namespaces, and counts names, each of which the parser keeps for good. */
    private void noteNames() throws InputException {
        names.add(reader.getLocalName());
        if (names.size() > MOST_NAMES) {
            malformed = error("over the limit of 10,000 different names of elements and attributes");
            throw malformed;
        }
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            names.add(reader.getAttributeLocalName(i));
            if ("xmlns".equals(reader.getAttributePrefix(i))) {
                namespaces.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
            }
        }
    }

    private boolean isStandard(@Nullable String prefix) {
        String namespace = namespaces.get(prefix);
        return namespace == null
                || namespace.startsWith("http://schemas.microsoft.com/3dmanufacturing/")
                || namespace.startsWith("http://schemas.3mf.io/");
    }

    private static String place(String part, @Nullable Location location) {
        return location == null || location.getLineNumber() < 1 ? part : part + ", line " + location.getLineNumber();
    }

    private static InputException describe(Load load, String part, XMLStreamException e) {
        if (e.getNestedException() instanceof InputException described) {
            return described;
        }
        // The parser puts the place on a line of its own, before the message.
        String message = String.valueOf(e.getMessage()).replaceFirst("^ParseError.*\nMessage: ", "");
        return load.error(
                place(part, e.getLocation()),
                message.contains("DOCTYPE")
                        ? "XML with a DTD or entities is refused"
                        : "malformed XML: " + message.substring(0, Math.min(message.length(), 200)));
    }
}
