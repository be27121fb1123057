package io.spanlight.internal.stage;

import io.spanlight.internal.stage.Node.Op;
import java.lang.classfile.TypeKind;

/** A condition for each lane or for all. Both sides of everything here are evaluated. */
public final class Bool {
    final Node node;

    Bool(Node node) {
        this.node = node;
    }

    public Bool and(Bool other) {
        return new Bool(node.stage.lanewise(Op.AND, TypeKind.BOOLEAN, node, other.node));
    }

    public Bool or(Bool other) {
        return new Bool(node.stage.lanewise(Op.OR, TypeKind.BOOLEAN, node, other.node));
    }

    public Bool not() {
        return new Bool(node.stage.lanewise(Op.NOT, TypeKind.BOOLEAN, node));
    }

    public <T extends Numeric<T>> T select(T then, T otherwise) {
        return then.wrap(node.stage.lanewise(Op.SELECT, then.node.kind, then.ofSameKind(otherwise), then.node, node));
    }

    public <T extends Numeric<T>> T select(T then, double otherwise) {
        return select(then, then.constant(otherwise));
    }

    public Real3 select(Real3 then, Real3 otherwise) {
        return then.zip(otherwise, this::select);
    }

    /** A uniform with a bit for each lane in which this holds, from the lowest. */
    public Int bits() {
        return new Int(node.stage.emit(Op.MASK_BITS, TypeKind.INT, false, node.stage.vary(node)));
    }
}
