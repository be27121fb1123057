package io.spanlight.internal.stage;

import io.spanlight.internal.stage.Node.Op;
import java.util.function.UnaryOperator;

/** Carries a value round a loop, or out of a condition. */
public final class Variable<T extends Numeric<T>> {
    final T cell;

    Variable(T cell) {
        this.cell = cell;
    }

    public T get() {
        Node node = cell.node;
        return cell.wrap(node.stage.emit(Op.COPY, node.kind, node.varying, node));
    }

    public void set(T value) {
        Node node = cell.node;
        Node next = cell.ofSameKind(value);
        next = node.varying ? node.stage.vary(next) : next.requireUniform("the value of a uniform variable");
        node.stage.write(Op.ASSIGN, node.kind, node.varying, node, next);
    }

    public void update(UnaryOperator<T> change) {
        set(change.apply(get()));
    }
}
