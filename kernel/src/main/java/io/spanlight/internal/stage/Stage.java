package io.spanlight.internal.stage;

import io.spanlight.internal.stage.Node.Op;
import java.lang.classfile.TypeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Records a stage while its definition runs, as SwiftShader's Reactor does. Java's own loops and calls run now and cost
 * nothing later; the methods here become the stage's control flow.
 *
 * <p>A value is uniform, the same for all lanes, unless it depends on a varying one. A stage is recorded once for each
 * target, and scalar code is the case of one lane.
 */
public final class Stage {
    /** The body of the stage, a loop, or a varying condition. A uniform one may guard a load, so it pins its body. */
    record Scope(
            List<Node> nodes,
            @Nullable Scope outer,
            boolean pins,
            @Nullable Bool condition) {}

    final Scope entry = new Scope(new ArrayList<>(), null, true, null);
    Scope scope = entry;

    private final int lanes;
    private final Map<Number, Node> constants = new HashMap<>();
    private @Nullable Int lane;

    Stage(int lanes) {
        this.lanes = lanes;
    }

    /** 4, 8 or 16, and 1 for scalar code. A stage may take another way for each, if it arrives at the same bits. */
    public int lanes() {
        return lanes;
    }

    public Real real(double value) {
        return new Real(constant(TypeKind.FLOAT, (float) value));
    }

    public Int integer(int value) {
        return new Int(constant(TypeKind.INT, value));
    }

    /** Each lane's number. */
    public Int lane() {
        if (lane == null) {
            lane = new Int(append(entry, new Node(this, Op.LANE, TypeKind.INT, true)));
        }
        return lane;
    }

    /** Holds in the lanes whose bit is set, counting from the given one. */
    public Bool lanesIn(Int bits, Int first) {
        if (lanes == 1) {
            return lane().or(bits.ushr(first)).and(1).gt(0);
        }
        // With a constant first lane, one broadcast of the bits serves several vectors.
        return first.node.op == Op.CONSTANT
                ? integer(1).shl(lane().add(first)).and(bits).gt(0)
                : integer(1).shl(lane()).and(bits.ushr(first)).gt(0);
    }

    /** Passes the index of each vector's first lane. The count is below 2¹⁶, and the last vector may run past it. */
    public void forEachVector(Int count, Consumer<Int> body) {
        loop(integer(0), count.and(0xFFFF), integer(lanes), body);
    }

    /** The same for a few vectors, unrolled. */
    public void forEachVector(int count, Consumer<Int> body) {
        if (lanes == 1) {
            repeat(integer(count), body);
        }
        for (int first = 0; lanes > 1 && first < count; first += lanes) {
            body.accept(integer(first));
        }
    }

    /** Passes 0 to count − 1. */
    public void repeat(Int count, Consumer<Int> body) {
        loop(integer(0), count, integer(1), body);
    }

    public void loop(Int from, Int to, Int step, Consumer<Int> body) {
        Variable<Int> index = uniform(from);
        nest(Op.FOR, false, null, () -> {
            body.accept(index.get());
            return List.of(index.cell.node, to.node.requireUniform("a limit"), step.node.requireUniform("a step"));
        });
    }

    /** Passes the position of each bit that is set, from the lowest. There is at least one. */
    public void forEachBit(Int bits, Consumer<Int> body) {
        Variable<Int> rest = uniform(bits);
        doWhile(() -> {
            Int current = rest.get();
            body.accept(current.trailingZeros());
            rest.set(current.and(current.sub(1)));
            return rest.get().ne(0);
        });
    }

    /** Runs the body, and again while the uniform condition that it returns holds. */
    public void doWhile(Supplier<Bool> body) {
        nest(Op.DO_WHILE, false, null, () -> List.of(body.get().node.requireUniform("a loop's condition")));
    }

    /** A varying condition is a branch in scalar code. In vector code it masks the body's stores and assignments. */
    public void when(Bool condition, Runnable body) {
        boolean varying = condition.node.varying;
        nest(Op.IF, !varying, varying ? condition : null, () -> {
            body.run();
            return List.of(condition.node);
        });
    }

    /** A variable with a value for each lane. */
    public <T extends Numeric<T>> Variable<T> varying(T initial) {
        return new Variable<>(initial.wrap(emit(Op.COPY, initial.node.kind, true, vary(initial.node))));
    }

    public <T extends Numeric<T>> Variable<T> uniform(T initial) {
        return new Variable<>(
                initial.wrap(emit(Op.COPY, initial.node.kind, false, initial.node.requireUniform("the first value"))));
    }

    private void nest(Op op, boolean pins, @Nullable Bool condition, Supplier<List<Node>> body) {
        Scope outer = scope;
        Scope inner = new Scope(new ArrayList<>(), outer, pins, condition);
        scope = inner;
        Node[] inputs = body.get().stream().map(this::check).toArray(Node[]::new);
        Node statement = new Node(this, op, TypeKind.VOID, false, inputs);
        statement.body.addAll(inner.nodes);
        scope = outer;
        append(outer, statement);
    }

    Node constant(TypeKind kind, Number value) {
        return constants.computeIfAbsent(value, _ -> literal(Op.CONSTANT, kind, value));
    }

    Node literal(Op op, TypeKind kind, Number value) {
        Node node = new Node(this, op, kind, false);
        node.literal = value;
        return append(entry, node);
    }

    /** An operation on each lane. If any input is varying, the others are broadcast. */
    Node lanewise(Op op, TypeKind kind, Node... inputs) {
        boolean varying = false;
        for (Node input : inputs) {
            varying |= check(input).varying;
        }
        if (!varying) {
            return invariant(op, kind, false, inputs);
        }
        for (int i = 0; i < inputs.length; i++) {
            boolean distance = i == 1 && (op == Op.LSHL || op == Op.ASHR || op == Op.LSHR);
            inputs[i] = distance ? inputs[i] : vary(inputs[i]);
        }
        return emit(op, kind, true, inputs);
    }

    Node vary(Node value) {
        if (check(value).varying) {
            return value;
        }
        if (value.kind == TypeKind.BOOLEAN) {
            return lane().or(new Bool(value).select(integer(-1), integer(0))).lt(0).node;
        }
        if (value.kind == TypeKind.LONG) {
            throw new IllegalArgumentException("a long must be uniform");
        }
        if (value.broadcast == null || !isOpen(value.broadcast)) {
            // C2 hoists a constant itself. One that was in a local would be kept for every way out of the loop.
            Scope home = value.op == Op.CONSTANT ? scope : value.scope;
            value.broadcast = append(home, new Node(this, Op.BROADCAST, value.kind, true, value));
        }
        return value.broadcast;
    }

    /** Places an instruction once, outside the loops that its inputs do not change in. */
    Node invariant(Op op, TypeKind kind, boolean varying, Node... inputs) {
        Node node = new Node(this, op, kind, varying, inputs);
        node.inputs.forEach(this::check);
        Scope home = scope;
        while (!home.pins && home.outer != null && !definesAny(home, inputs)) {
            home = home.outer;
        }
        for (Node earlier : home.nodes) {
            if (op != Op.LOAD && earlier.op == op && earlier.kind == kind && earlier.inputs.equals(node.inputs)) {
                return earlier;
            }
        }
        return append(home, node);
    }

    @SuppressWarnings("ReferenceEquality") // Two scopes with equal contents are still two.
    private static boolean definesAny(Scope scope, Node... nodes) {
        return List.of(nodes).stream().anyMatch(node -> node.scope == scope);
    }

    Node emit(Op op, TypeKind kind, boolean varying, Node... inputs) {
        Node node = new Node(this, op, kind, varying, inputs);
        node.inputs.forEach(this::check);
        return append(scope, node);
    }

    /** A store or an assignment, which the varying conditions around it limit to some lanes. */
    void write(Op op, TypeKind kind, boolean varying, Node... inputs) {
        Bool mask = null;
        // The conditions around a variable's own scope do not matter, since it does not outlive them.
        for (Scope open = scope; open != null && !definesAny(open, inputs[0]); open = open.outer) {
            mask = open.condition == null ? mask : mask == null ? open.condition : open.condition.and(mask);
        }
        if (mask != null && !varying) {
            throw new IllegalStateException("a uniform cannot be written under a varying condition");
        }
        emit(op, kind, varying, inputs).mask = mask == null ? null : mask.node;
    }

    private boolean isOpen(Node value) {
        return Stream.iterate(scope, Objects::nonNull, Scope::outer).anyMatch(open -> definesAny(open, value));
    }

    private Node check(Node value) {
        if (!isOpen(value)) {
            throw new IllegalArgumentException("a value is used outside the stage, loop or condition that defines it");
        }
        return value;
    }

    private static Node append(Scope scope, Node node) {
        node.scope = scope;
        scope.nodes.add(node);
        return node;
    }
}
