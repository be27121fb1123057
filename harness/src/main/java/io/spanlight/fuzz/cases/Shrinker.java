package io.spanlight.fuzz.cases;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.FloatNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Cuts a failing case down while it goes on failing. It edits the case's JSON tree, so it needs to
 * know nothing of spans or scenes: it drops list elements and keys, then rounds numbers.
 */
public final class Shrinker {
    /** Bounds the work on a case that must stay large, such as a fault beyond the first block. */
    private static final int MAX_ATTEMPTS = 4000;

    private final Predicate<FuzzCase> fails;
    private final JsonNode tree;
    private FuzzCase smallest;
    private int attempts;

    private Shrinker(FuzzCase failing, Predicate<FuzzCase> fails) {
        this.fails = fails;
        this.tree = CaseJson.toTree(failing);
        this.smallest = failing;
    }

    /** The smallest case found for which {@code fails} holds. */
    public static FuzzCase shrink(FuzzCase failing, Predicate<FuzzCase> fails) {
        var shrinker = new Shrinker(failing, fails);
        FuzzCase before;
        do {
            before = shrinker.smallest;
            shrinker.prune(shrinker.tree);
            shrinker.simplifyNumbers(shrinker.tree);
        } while (!shrinker.smallest.equals(before));
        return shrinker.smallest;
    }

    /** Shortens the lists directly inside a node before it looks into what is left of them. */
    private void prune(JsonNode node) {
        for (JsonNode child : node) {
            if (child instanceof ArrayNode list) {
                dropElements(list);
            }
        }
        if (node instanceof ObjectNode object) {
            dropKeys(object);
        }
        node.forEach(this::prune);
    }

    private void dropElements(ArrayNode list) {
        for (int run = list.size(); run > 0; run /= 2) {
            for (int end = list.size(); end >= run; end -= run) {
                dropRun(list, end - run, end);
            }
        }
    }

    private void dropRun(ArrayNode list, int from, int to) {
        List<JsonNode> whole = list.valueStream().toList();
        list.removeAll().addAll(whole.subList(0, from)).addAll(whole.subList(to, whole.size()));
        if (!stillFails()) {
            list.removeAll().addAll(whole);
        }
    }

    private void dropKeys(ObjectNode object) {
        for (String key : keys(object)) {
            JsonNode value = object.remove(key);
            if (!stillFails()) {
                object.set(key, value);
            }
        }
    }

    private void simplifyNumbers(JsonNode node) {
        if (node instanceof ObjectNode object) {
            keys(object).forEach(key -> simplify(object.get(key), value -> object.set(key, value)));
        } else if (node instanceof ArrayNode list) {
            for (int i = 0; i < list.size(); i++) {
                int index = i;
                simplify(list.get(index), value -> list.set(index, value));
            }
        }
    }

    private void simplify(JsonNode value, Consumer<JsonNode> replace) {
        if (!value.isNumber()) {
            simplifyNumbers(value);
            return;
        }
        for (JsonNode simpler : simplerThan(value)) {
            replace.accept(simpler);
            if (stillFails()) {
                return;
            }
        }
        replace.accept(value);
    }

    /** Simplest first, and all strictly simpler than the number, so that shrinking ends. */
    private static List<JsonNode> simplerThan(JsonNode number) {
        List<JsonNode> ladder = new ArrayList<>();
        if (number.isIntegralNumber()) {
            int n = number.intValue();
            List.of(0, 1, n / 2, n - Integer.signum(n)).forEach(i -> ladder.add(IntNode.valueOf(i)));
        } else {
            float x = number.floatValue();
            List.of(0f, 1f, -1f).forEach(simple -> ladder.add(FloatNode.valueOf(simple)));
            for (int digits = 1; digits <= 4 && Float.isFinite(x); digits++) {
                ladder.add(FloatNode.valueOf(
                        new BigDecimal(x).round(new MathContext(digits)).floatValue()));
            }
        }
        return ladder.stream()
                .takeWhile(step -> !step.equals(number))
                .distinct()
                .toList();
    }

    private boolean stillFails() {
        if (attempts >= MAX_ATTEMPTS) {
            return false;
        }
        FuzzCase candidate = CaseJson.fromTree(tree).orElse(null);
        if (candidate == null) {
            return false;
        }
        attempts++;
        if (!fails.test(candidate)) {
            return false;
        }
        smallest = candidate;
        return true;
    }

    private static List<String> keys(ObjectNode object) {
        return object.propertyStream().map(property -> property.getKey()).toList();
    }
}
