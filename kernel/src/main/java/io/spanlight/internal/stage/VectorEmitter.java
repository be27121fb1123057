package io.spanlight.internal.stage;

import static java.lang.constant.ConstantDescs.*;

import io.spanlight.internal.simd.Species;
import io.spanlight.internal.stage.Node.Op;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;

/**
 * Turns varying instructions into calls of the Vector API, and leaves uniform ones scalar. All are in one method,
 * because C2 puts a vector that crosses a call on the heap.
 */
final class VectorEmitter extends ScalarEmitter {
    private static final ClassDesc CONSTANTS = describe(Species.class);
    private static final ClassDesc VECTOR = api("Vector");
    private static final ClassDesc INTS = api("IntVector");
    private static final ClassDesc MASK = api("VectorMask");
    private static final ClassDesc SPECIES = api("VectorSpecies");

    VectorEmitter(CodeBuilder code) {
        super(code);
    }

    @Override
    void emit(Node node) {
        if (node.op == Op.IF && node.input(0).varying) {
            emit(node.body);
        } else if (!node.varying) {
            super.emit(node);
        } else if (node.op == Op.STORE) {
            pushMasked(node, () -> load(node));
            code.aload(slot(node.input(0)));
            push(node.input(1));
            invoke(node.kind, "intoArray", CD_void, node.kind.upperBound().arrayType(), CD_int);
        } else if (node.op == Op.ASSIGN) {
            pushMasked(node, () -> exact(node.kind, () -> push(node.input(0))));
            code.astore(slot(node.input(0)));
        } else if (node.kind != TypeKind.BOOLEAN) {
            computeVector(node);
            define(node, TypeKind.REFERENCE);
        }
    }

    /** A mask is made where it is used. One that was live at a bounds check would be packed for the way out. */
    @Override
    CodeBuilder push(Node node) {
        if (node.varying && node.kind == TypeKind.BOOLEAN) {
            computeVector(node);
            return code;
        }
        return node.varying ? code.aload(slot(node)) : super.push(node);
    }

    /** The uniforms that are made from lanes. */
    @Override
    void compute(Node node) {
        switch (node.op) {
            case FMA -> call(node, MATH, "fma");
            case MASK_BITS ->
                pushInputs(node)
                        .invokevirtual(MASK, "toLong", MethodTypeDesc.of(CD_long))
                        .l2i();
            case LEAST, GREATEST -> {
                pushInputs(node);
                ClassDesc operator = operator(node.op == Op.LEAST ? "MIN" : "MAX", "Associative");
                invoke(node.kind, "reduceLanes", node.kind.upperBound(), operator);
            }
            default -> super.compute(node);
        }
    }

    private void computeVector(Node node) {
        TypeKind kind = laneKind(node);
        ClassDesc type = vectorOf(kind);
        switch (node.op) {
            case LANE -> {
                species(kind).getstatic(CONSTANTS, "IOTA", CD_int.arrayType()).iconst_0();
                fromArray(kind);
            }
            case BROADCAST -> {
                species(kind);
                pushInputs(node).invokestatic(type, "broadcast", MethodTypeDesc.of(type, SPECIES, kind.upperBound()));
            }
            case LOAD -> load(node);
            case COPY -> exact(kind, () -> pushInputs(node));
            case LT, LE, GT, GE, EQ -> lanewise(node, "compare", node.op.name(), "Comparison", MASK);
            case NOT -> pushInputs(node).invokevirtual(MASK, "not", MethodTypeDesc.of(MASK));
            case NEG, ABS, SQRT -> lanewise(node, "lanewise", node.op.name(), "Unary", type);
            case FMA -> lanewise(node, "lanewise", "FMA", "Ternary", type);
            case SUB, DIV, LSHL, ASHR, LSHR -> lanewise(node, "lanewise", node.op.name(), "Binary", type);
            case SELECT -> {
                push(node.input(0));
                blend(node.input(1), node.input(2));
            }
            case CONVERT -> {
                pushInputs(node);
                ClassDesc conversion = operator("I2F", "Conversion");
                code.iconst_0();
                invoke(TypeKind.INT, "convert", VECTOR, conversion, CD_int).checkcast(type);
            }
            case REINTERPRET -> {
                pushInputs(node);
                invoke(node.input(0).kind, kind == TypeKind.INT ? "reinterpretAsInts" : "reinterpretAsFloats", type);
            }
            case PERMUTE -> pushInputs(node).invokevirtual(INTS, "selectFrom", MethodTypeDesc.of(INTS, VECTOR));
            default -> {
                if (node.kind == TypeKind.BOOLEAN) {
                    push(node.input(0));
                    pushMask(node.input(1), kind);
                    code.invokevirtual(MASK, node.op == Op.AND ? "and" : "or", MethodTypeDesc.of(MASK, MASK));
                } else {
                    lanewise(node, "lanewise", node.op.name(), "Associative", type);
                }
            }
        }
    }

    /** Calls {@code first.method(operator, the other inputs)}. */
    private void lanewise(Node node, String method, String name, String operatorType, ClassDesc result) {
        ClassDesc[] parameters = new ClassDesc[node.inputs.size()];
        push(node.input(0));
        ClassDesc declared = operator(name, operatorType);
        parameters[0] = operatorType.equals("Associative") ? api("VectorOperators$Binary") : declared;
        for (int i = 1; i < parameters.length; i++) {
            push(node.input(i));
            parameters[i] = node.input(i).varying ? VECTOR : CD_int;
        }
        invoke(laneKind(node), method, result, parameters);
    }

    private void load(Node access) {
        TypeKind stored = access.input(0).kind;
        exact(stored, () -> {
            species(stored).aload(slot(access.input(0)));
            push(access.input(1));
            fromArray(stored);
        });
        if (stored != access.kind) {
            invoke(stored, "reinterpretAsInts", INTS);
        }
    }

    /** Casts a vector to its final class, so that C2 inlines the calls on it at once, and without a type profile. */
    private void exact(TypeKind kind, Runnable vector) {
        code.getstatic(CONSTANTS, kind + "_VECTOR", CD_Class);
        vector.run();
        code.invokevirtual(CD_Class, "cast", MethodTypeDesc.of(CD_Object, CD_Object))
                .checkcast(vectorOf(kind));
    }

    private void fromArray(TypeKind kind) {
        ClassDesc array = kind.upperBound().arrayType();
        code.invokestatic(vectorOf(kind), "fromArray", MethodTypeDesc.of(vectorOf(kind), SPECIES, array, CD_int));
    }

    /** Pushes what a store or an assignment writes: its last input, or the old value in the lanes that are masked. */
    private void pushMasked(Node write, Runnable old) {
        if (write.mask == null) {
            push(write.inputs.getLast());
        } else {
            old.run();
            blend(write.inputs.getLast(), write.mask);
        }
    }

    private void blend(Node value, Node mask) {
        push(value);
        pushMask(mask, value.kind);
        invoke(value.kind, "blend", vectorOf(value.kind), VECTOR, MASK);
    }

    private void pushMask(Node mask, TypeKind kind) {
        push(mask);
        if (laneKind(mask) != kind) {
            species(kind).invokevirtual(MASK, "cast", MethodTypeDesc.of(MASK, SPECIES));
        }
    }

    /** A mask has the type of the lanes that were compared. */
    private static TypeKind laneKind(Node node) {
        return node.kind == TypeKind.BOOLEAN ? laneKind(node.input(0)) : node.kind;
    }

    private CodeBuilder invoke(TypeKind kind, String method, ClassDesc result, ClassDesc... parameters) {
        return code.invokevirtual(vectorOf(kind), method, MethodTypeDesc.of(result, parameters));
    }

    private ClassDesc operator(String name, String type) {
        ClassDesc declared = api("VectorOperators$" + type);
        code.getstatic(api("VectorOperators"), name, declared);
        return declared;
    }

    private CodeBuilder species(TypeKind kind) {
        return code.getstatic(CONSTANTS, kind + "S", SPECIES);
    }

    private static ClassDesc vectorOf(TypeKind kind) {
        return kind == TypeKind.INT ? INTS : api(kind == TypeKind.FLOAT ? "FloatVector" : "LongVector");
    }

    /** By name, so that stages can be compiled in a JVM that lacks the module. */
    private static ClassDesc api(String name) {
        return ClassDesc.of("jdk.incubator.vector." + name);
    }
}
