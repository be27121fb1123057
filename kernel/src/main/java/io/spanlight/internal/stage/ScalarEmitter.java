package io.spanlight.internal.stage;

import static java.lang.classfile.Opcode.*;
import static java.lang.constant.ConstantDescs.*;

import io.spanlight.internal.simd.Fp;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns recorded instructions into bytecode for one lane. Each value gets a local variable, and conditions jump. */
class ScalarEmitter {
    static final ClassDesc MATH = describe(Math.class);

    final CodeBuilder code;
    final Map<Node, Integer> slots = new HashMap<>();

    ScalarEmitter(CodeBuilder code) {
        this.code = code;
    }

    final void emit(List<Node> nodes) {
        nodes.forEach(this::emit);
    }

    void emit(Node node) {
        switch (node.op) {
            case PARAMETER -> slots.put(node, code.parameterSlot(node.literal.intValue()));
            case ARRAY -> {
                ClassDesc owner = describe(node.kind == TypeKind.FLOAT ? Floats.class : Ints.class);
                code.aload(slot(node.input(0)))
                        .getfield(owner, "array", node.kind.upperBound().arrayType());
                define(node, TypeKind.REFERENCE);
            }
            case IF -> {
                Label end = code.newLabel();
                jump(node.input(0), false, end);
                emit(node.body);
                code.labelBinding(end);
            }
            case DO_WHILE -> {
                Label top = code.newBoundLabel();
                emit(node.body);
                jump(node.input(0), true, top);
            }
            case FOR -> {
                Label test = code.newLabel();
                Label top = code.goto_(test).newBoundLabel();
                emit(node.body);
                push(node.input(0));
                push(node.input(2)).iadd().istore(slot(node.input(0))).labelBinding(test);
                push(node.input(0));
                push(node.input(1)).if_icmplt(top);
            }
            case STORE -> pushInputs(node).arrayStore(node.kind);
            case ASSIGN -> push(node.input(1)).storeLocal(node.kind, slot(node.input(0)));
            default -> {
                if (node.kind != TypeKind.BOOLEAN && !isAlias(node)) {
                    compute(node);
                    define(node, node.kind);
                }
            }
        }
    }

    /** Whether a value is made where it is used, and needs no local variable. */
    private static boolean isAlias(Node node) {
        return node.op == Node.Op.CONSTANT || node.op == Node.Op.BROADCAST;
    }

    final void define(Node node, TypeKind kind) {
        slots.put(node, code.allocateLocal(kind));
        code.storeLocal(kind, slot(node));
    }

    final int slot(Node node) {
        return Objects.requireNonNull(slots.get(node));
    }

    CodeBuilder push(Node node) {
        if (isAlias(node)) {
            return node.inputs.isEmpty() ? code.loadConstant((ConstantDesc) node.literal) : push(node.input(0));
        }
        return code.loadLocal(node.kind, slot(node));
    }

    final CodeBuilder pushInputs(Node node) {
        for (int i = 0; i < node.inputs.size(); i++) {
            if (i == 0 && (node.op == Node.Op.LOAD || node.op == Node.Op.STORE)) {
                code.aload(slot(node.input(0)));
            } else {
                push(node.input(i));
            }
        }
        return code;
    }

    /** Leaves the value on the stack. */
    void compute(Node node) {
        ClassDesc type = node.kind.upperBound();
        switch (node.op) {
            case ORIGIN -> code.aload(slot(node.input(0))).getfield(describe(Scratch.class), "origin", CD_int);
            case LANE -> code.iconst_0();
            case COPY, LEAST, GREATEST -> pushInputs(node);
            case PERMUTE -> push(node.input(1));
            case LOAD -> pushInputs(node).arrayLoad(node.kind);
            case ADD -> arithmetic(node, FADD, IADD, LADD);
            case SUB -> arithmetic(node, FSUB, ISUB, LSUB);
            case MUL -> arithmetic(node, FMUL, IMUL, LMUL);
            case DIV -> arithmetic(node, FDIV, IDIV, LDIV);
            case NEG -> arithmetic(node, FNEG, INEG, LNEG);
            case AND -> arithmetic(node, NOP, IAND, LAND);
            case OR -> arithmetic(node, NOP, IOR, LOR);
            case XOR -> arithmetic(node, NOP, IXOR, LXOR);
            case LSHL -> arithmetic(node, NOP, ISHL, LSHL);
            case ASHR -> arithmetic(node, NOP, ISHR, LSHR);
            case LSHR -> arithmetic(node, NOP, IUSHR, LUSHR);
            case FMA -> call(node, describe(Fp.class), "fma");
            case ABS -> call(node, MATH, "abs");
            case MIN -> call(node, MATH, "min");
            case MAX -> call(node, MATH, "max");
            case SQRT ->
                pushInputs(node)
                        .f2d()
                        .invokestatic(MATH, "sqrt", MethodTypeDesc.of(CD_double, CD_double))
                        .d2f();
            case CONVERT -> pushInputs(node).conversion(node.input(0).kind, node.kind);
            case REINTERPRET -> call(node, CD_Float, type.equals(CD_int) ? "floatToRawIntBits" : "intBitsToFloat");
            case TRAILING_ZEROS ->
                call(node, node.input(0).kind == TypeKind.LONG ? CD_Long : CD_Integer, "numberOfTrailingZeros");
            case SELECT -> choose(node.input(2), () -> push(node.input(1)), () -> push(node.input(0)));
            case MASK_BITS -> choose(node.input(0), code::iconst_1, code::iconst_0);
            default -> throw new IllegalArgumentException(node.op + " has no scalar value");
        }
    }

    private void arithmetic(Node node, Opcode onFloats, Opcode onInts, Opcode onLongs) {
        Opcode opcode = node.kind == TypeKind.FLOAT ? onFloats : node.kind == TypeKind.INT ? onInts : onLongs;
        pushInputs(node).with(OperatorInstruction.of(opcode));
    }

    final void call(Node node, ClassDesc owner, String name) {
        List<ClassDesc> parameters =
                node.inputs.stream().map(input -> input.kind.upperBound()).toList();
        pushInputs(node).invokestatic(owner, name, MethodTypeDesc.of(node.kind.upperBound(), parameters));
    }

    private void choose(Node condition, Runnable then, Runnable otherwise) {
        Label other = code.newLabel();
        Label end = code.newLabel();
        jump(condition, false, other);
        then.run();
        code.goto_(end).labelBinding(other);
        otherwise.run();
        code.labelBinding(end);
    }

    /** Jumps if the condition comes out as given. */
    private void jump(Node condition, boolean outcome, Label target) {
        switch (condition.op) {
            case NOT -> jump(condition.input(0), !outcome, target);
            case AND, OR -> {
                boolean decisive = condition.op == Node.Op.OR;
                Label end = code.newLabel();
                jump(condition.input(0), decisive, decisive == outcome ? target : end);
                jump(condition.input(1), outcome, target);
                code.labelBinding(end);
            }
            default -> compare(condition, outcome, target);
        }
    }

    private void compare(Node comparison, boolean outcome, Label target) {
        String relation = outcome
                ? comparison.op.name()
                : switch (comparison.op) {
                    case LT -> "GE";
                    case LE -> "GT";
                    case GT -> "LE";
                    case GE -> "LT";
                    default -> "NE";
                };
        pushInputs(comparison);
        TypeKind kind = comparison.input(0).kind;
        if (kind == TypeKind.LONG) {
            code.lcmp();
        } else if (kind == TypeKind.FLOAT && (comparison.op == Node.Op.LT || comparison.op == Node.Op.LE)) {
            code.fcmpg(); // Of the two float comparisons, the one that a NaN fails.
        } else if (kind == TypeKind.FLOAT) {
            code.fcmpl();
        }
        code.branch(Opcode.valueOf((kind == TypeKind.INT ? "IF_ICMP" : "IF") + relation), target);
    }

    static ClassDesc describe(Class<?> type) {
        return type.describeConstable().orElseThrow();
    }
}
