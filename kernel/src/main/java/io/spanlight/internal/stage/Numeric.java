package io.spanlight.internal.stage;

import io.spanlight.internal.stage.Node.Op;
import java.lang.classfile.TypeKind;

/** What floats and ints have in common. Every operation means what it does in Java. */
public abstract sealed class Numeric<T extends Numeric<T>> permits Real, Int {
    final Node node;

    Numeric(Node node) {
        this.node = node;
    }

    abstract T wrap(Node value);

    /** A number of this value's type and stage. */
    public abstract T constant(double value);

    public T add(T other) {
        return binary(Op.ADD, other);
    }

    public T add(double other) {
        return add(constant(other));
    }

    public T sub(T other) {
        return binary(Op.SUB, other);
    }

    public T sub(double other) {
        return sub(constant(other));
    }

    public T mul(T other) {
        return binary(Op.MUL, other);
    }

    public T mul(double other) {
        return mul(constant(other));
    }

    public Bool lt(T other) {
        return compare(Op.LT, other);
    }

    public Bool lt(double other) {
        return lt(constant(other));
    }

    public Bool le(T other) {
        return compare(Op.LE, other);
    }

    public Bool le(double other) {
        return le(constant(other));
    }

    public Bool gt(T other) {
        return compare(Op.GT, other);
    }

    public Bool gt(double other) {
        return gt(constant(other));
    }

    public Bool ge(T other) {
        return compare(Op.GE, other);
    }

    public Bool ge(double other) {
        return ge(constant(other));
    }

    public Bool eq(T other) {
        return compare(Op.EQ, other);
    }

    public Bool eq(double other) {
        return eq(constant(other));
    }

    public T neg() {
        return unary(Op.NEG);
    }

    public T abs() {
        return unary(Op.ABS);
    }

    /** The least of all lanes, as a uniform. What depends on this depends on the vector width. */
    public T leastLane() {
        return wrap(node.stage.emit(Op.LEAST, node.kind, false, node.stage.vary(node)));
    }

    public T greatestLane() {
        return wrap(node.stage.emit(Op.GREATEST, node.kind, false, node.stage.vary(node)));
    }

    final T unary(Op op) {
        return wrap(node.stage.lanewise(op, node.kind, node));
    }

    final T binary(Op op, T other) {
        return wrap(node.stage.lanewise(op, node.kind, node, ofSameKind(other)));
    }

    private Bool compare(Op op, T other) {
        return new Bool(node.stage.lanewise(op, TypeKind.BOOLEAN, node, ofSameKind(other)));
    }

    final Node ofSameKind(T other) {
        if (other.node.kind != node.kind) {
            throw new IllegalArgumentException("an int and a long are mixed: widen or narrow one");
        }
        return other.node;
    }
}
