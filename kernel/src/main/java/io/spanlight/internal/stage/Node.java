package io.spanlight.internal.stage;

import java.lang.classfile.TypeKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One instruction of a recorded stage, and the value that it defines: static single assignment form. */
final class Node {
    /** Arithmetic and comparisons have the names of their {@code VectorOperators}. */
    enum Op {
        PARAMETER,
        /** The fields of a {@link Scratch} parameter. */
        ARRAY,
        ORIGIN,
        CONSTANT,
        LANE,
        BROADCAST,
        LOAD,
        STORE,
        COPY,
        ASSIGN,
        ADD,
        SUB,
        MUL,
        DIV,
        FMA,
        NEG,
        ABS,
        SQRT,
        MIN,
        MAX,
        AND,
        OR,
        XOR,
        LSHL,
        ASHR,
        LSHR,
        LT,
        LE,
        GT,
        GE,
        EQ,
        NOT,
        SELECT,
        CONVERT,
        REINTERPRET,
        TRAILING_ZEROS,
        MASK_BITS,
        LEAST,
        GREATEST,
        PERMUTE,
        /** Runs its body if its input holds. */
        IF,
        /** Counts its first input up to its second, in steps of its third. */
        FOR,
        /** Runs its body, and again while its input holds. */
        DO_WHILE
    }

    final Stage stage;
    final Op op;

    /** Of the value, or of an array's elements. */
    final TypeKind kind;

    /** Whether it has a value for each lane, and not one for all. */
    final boolean varying;

    final List<Node> inputs;
    final List<Node> body = new ArrayList<>();

    /** A constant's value, or a parameter's position. */
    Number literal = 0;

    /** In vector code: the lanes that a store or an assignment is limited to, and this value in every lane. */
    @Nullable
    Node mask;

    @Nullable
    Node broadcast;

    /** The instructions that this one stands among. */
    Stage.Scope scope;

    Node(Stage stage, Op op, TypeKind kind, boolean varying, Node... inputs) {
        this.stage = stage;
        this.op = op;
        this.kind = kind;
        this.varying = varying;
        this.inputs = List.of(inputs);
        this.scope = stage.scope;
    }

    Node input(int index) {
        return inputs.get(index);
    }

    Node requireUniform(String what) {
        if (varying) {
            throw new IllegalArgumentException(what + " must be uniform");
        }
        return this;
    }
}
