package io.spanlight.internal.stage;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A recorded stage as text. Parameters are named p, uniforms u and varying values v. */
final class Listing {
    private final Map<Node, String> names = new HashMap<>();
    private final StringBuilder text = new StringBuilder();

    static String of(List<Node> nodes, @Nullable Node result) {
        Listing listing = new Listing();
        listing.print(nodes, "");
        return listing.text + (result == null ? "" : "return " + listing.name(result) + "\n");
    }

    private void print(List<Node> nodes, String indent) {
        for (Node node : nodes) {
            switch (node.op) {
                case PARAMETER, ARRAY, CONSTANT, BROADCAST -> {}
                case IF, FOR, DO_WHILE -> {
                    String head = node.op.name().toLowerCase(Locale.ROOT) + " " + inputs(node);
                    text.append(indent + (node.op == Node.Op.DO_WHILE ? "do" : head) + " {\n");
                    print(node.body, indent + "    ");
                    text.append(indent + (node.op == Node.Op.DO_WHILE ? "} while " + inputs(node) : "}") + "\n");
                }
                default -> {
                    boolean writes = node.op == Node.Op.STORE || node.op == Node.Op.ASSIGN;
                    String instruction = (node.op + " " + node.kind + " ").toLowerCase(Locale.ROOT);
                    text.append(indent + (writes ? "" : name(node) + " = ") + instruction + inputs(node) + "\n");
                }
            }
        }
    }

    private String inputs(Node node) {
        return node.inputs.stream().map(this::name).collect(Collectors.joining(", "));
    }

    private String name(Node node) {
        return switch (node.op) {
            case PARAMETER -> "p" + node.literal;
            case CONSTANT -> node.literal.toString();
            case ARRAY, BROADCAST -> name(node.input(0));
            default -> names.computeIfAbsent(node, _ -> (node.varying ? "v" : "u") + names.size());
        };
    }
}
