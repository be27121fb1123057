package io.spanlight.internal.stage;

import io.spanlight.internal.stage.Node.Op;
import java.lang.classfile.TypeKind;

/** An int for each lane or for all. A uniform one may be widened to a long, to hold a set of 64 bits. */
public final class Int extends Numeric<Int> {
    Int(Node node) {
        super(node);
    }

    @Override
    Int wrap(Node value) {
        return new Int(value);
    }

    @Override
    public Int constant(double value) {
        if (value != (int) value) {
            throw new IllegalArgumentException(value + " is not an int");
        }
        Int constant = node.stage.integer((int) value);
        return node.kind == TypeKind.LONG ? constant.widen() : constant;
    }

    public Int and(Int other) {
        return binary(Op.AND, other);
    }

    public Int and(int other) {
        return and(constant(other));
    }

    public Int or(Int other) {
        return binary(Op.OR, other);
    }

    public Int or(int other) {
        return or(constant(other));
    }

    public Int xor(Int other) {
        return binary(Op.XOR, other);
    }

    public Int min(Int other) {
        return binary(Op.MIN, other);
    }

    public Int min(int other) {
        return min(constant(other));
    }

    public Int max(Int other) {
        return binary(Op.MAX, other);
    }

    public Int max(int other) {
        return max(constant(other));
    }

    public Int shl(Int other) {
        return shift(Op.LSHL, other);
    }

    public Int shl(int other) {
        return shl(node.stage.integer(other));
    }

    public Int shr(Int other) {
        return shift(Op.ASHR, other);
    }

    public Int shr(int other) {
        return shr(node.stage.integer(other));
    }

    public Int ushr(Int other) {
        return shift(Op.LSHR, other);
    }

    public Int ushr(int other) {
        return ushr(node.stage.integer(other));
    }

    public Int not() {
        return xor(constant(-1));
    }

    public Bool ne(int other) {
        return eq(other).not();
    }

    private Int shift(Op op, Int distance) {
        return new Int(node.stage.lanewise(op, node.kind, node, distance.node));
    }

    /** The nearest float. */
    public Real toReal() {
        return new Real(node.stage.lanewise(Op.CONVERT, TypeKind.FLOAT, node));
    }

    /** The float that has these bits. */
    public Real asReal() {
        return new Real(node.stage.lanewise(Op.REINTERPRET, TypeKind.FLOAT, node));
    }

    public Int widen() {
        return uniform(Op.CONVERT, TypeKind.LONG);
    }

    public Int narrow() {
        return uniform(Op.CONVERT, TypeKind.INT);
    }

    public Int trailingZeros() {
        return uniform(Op.TRAILING_ZEROS, TypeKind.INT);
    }

    private Int uniform(Op op, TypeKind kind) {
        return new Int(node.stage.lanewise(op, kind, node.requireUniform("a set of bits")));
    }

    /** Gives each lane the value of the lane that the index names, modulo the number of lanes. */
    public Int permute(Int index) {
        Stage stage = node.stage;
        return new Int(stage.emit(Op.PERMUTE, node.kind, true, stage.vary(index.node), stage.vary(node)));
    }
}
