package io.spanlight.internal.stage;

import static io.spanlight.internal.stage.ScalarEmitter.describe;
import static java.lang.constant.ConstantDescs.*;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a family of stages: an interface in which each abstract method has a definition.
 *
 * <p>A stage's first parameter counts its items, and with none it returns 0 at once. The others are ints, longs, floats,
 * arrays of those, and {@link Scratch}. Its result, if any, is an int or a long.
 */
public final class StageCompiler {
    /** Records a stage, given an {@link Int}, {@link Real} or {@link Memory} for each parameter. */
    public interface Definitions {
        @Nullable
        Int define(Method method, Stage stage, List<Object> parameters);
    }

    /** Chooses the twin for each call of a dispatcher. */
    public interface Selector {
        /** The work is the call's items times the stage's instructions. */
        Object select(int stage, int work);
    }

    /** Implemented by each twin, so that its stages can be run without knowing their signatures. */
    public interface Drillable {
        int MOST_PARAMETERS = 255;

        /** As the number of items, gets past the test for none and then throws an ArithmeticException. */
        int ABORT = Integer.MAX_VALUE;

        /** Calls a stage with n items, 1 for each other number, and for memory the object at the parameter's position. */
        void drill(int stage, int n, Object[] memory);
    }

    /** The classes that implement a family. */
    public enum Target {
        SCALAR(1),
        VECTOR4(4),
        VECTOR8(8),
        VECTOR16(16),
        /** Forwards each call to the twin that a {@link Selector} chooses. */
        DISPATCHER(1);

        final int lanes;

        Target(int lanes) {
            this.lanes = lanes;
        }

        public static Target ofVectors(int bits) {
            return valueOf("VECTOR" + bits / Float.SIZE);
        }

        public String className(String stem) {
            return stem + "$" + name();
        }
    }

    /**
     * More bytes than -XX:FreqInlineSize, which is 325. C2 never inlines a longer method, and a library has no other way
     * to forbid it. A stage inlined into a caller that is out of budget would keep its vectors on the heap for good.
     */
    private static final int PADDING = 330;

    private final Class<?> family;
    private final String stem;
    private final Definitions definitions;

    public StageCompiler(Class<?> family, Definitions definitions) {
        this(family, family.getName(), definitions);
    }

    /** The classes' names start with the stem, which lies in the family's package. */
    public StageCompiler(Class<?> family, String stem, Definitions definitions) {
        this.stem = stem;
        this.family = family;
        this.definitions = definitions;
    }

    /** For a family in which a static method of the same name defines each stage. */
    public StageCompiler(Class<?> family) {
        this(family, StageCompiler::callNamesake);
    }

    /** In the order of their numbers. */
    public static List<Method> stagesOf(Class<?> family) {
        return Arrays.stream(family.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .sorted(Comparator.comparing(Method::getName))
                .toList();
    }

    public byte[] compile(Target target) {
        ClassDesc self = ClassDesc.of(target.className(stem));
        List<Method> stages = stagesOf(family);
        return ClassFile.of().build(self, type -> {
            type.withFlags(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL);
            if (target == Target.DISPATCHER) {
                dispatcher(type.withInterfaceSymbols(describe(family)), self, stages);
            } else {
                type.withInterfaceSymbols(describe(family), describe(Drillable.class));
                drill(type, self, stages, target);
                constructor(type, MTD_void, _ -> {});
                stages.forEach(method -> implement(type, method, (code, _) -> body(code, method, target)));
            }
        });
    }

    /** A stage as it was recorded, one instruction to a line. */
    public String listing(Method method, Target target) {
        Stage stage = new Stage(target.lanes);
        return Listing.of(stage.entry.nodes(), record(method, stage));
    }

    private @Nullable Node record(Method method, Stage stage) {
        List<Object> parameters = new ArrayList<>();
        for (Class<?> type : method.getParameterTypes()) {
            parameters.add(parameter(stage, type, parameters.size()));
        }
        Int result = definitions.define(method, stage, parameters);
        return result == null ? null : result.node.requireUniform("a stage's result");
    }

    private static Object parameter(Stage stage, Class<?> type, int position) {
        boolean scratch = Scratch.class.isAssignableFrom(type);
        Class<?> element = scratch ? (type == Floats.class ? float.class : int.class) : type.componentType();
        TypeKind kind = TypeKind.from(element == null ? type : element);
        Node node = stage.literal(Node.Op.PARAMETER, kind, position);
        if (element == null) {
            return kind == TypeKind.FLOAT ? new Real(node) : new Int(node);
        }
        Node array = scratch ? stage.emit(Node.Op.ARRAY, kind, false, node) : node;
        Int origin = scratch
                ? new Int(stage.emit(Node.Op.ORIGIN, TypeKind.INT, false, node)).and(Scratch.SLACK - 1)
                : stage.integer(0);
        Memory<?> memory =
                kind == TypeKind.FLOAT ? new Memory<>(array, Real::new, origin) : new Memory<>(array, Int::new, origin);
        if (scratch && stage.lanes() > 1) {
            memory.load(0); // C2 then tests the array once, and not in each loop that it cannot hoist from.
        }
        return memory;
    }

    private void body(CodeBuilder code, Method method, Target target) {
        TypeKind returned = TypeKind.from(method.getReturnType());
        code.iload(1).ifThen(Opcode.IFLE, empty -> {
            if (target.lanes > 1) {
                // Only C2 removes this allocation, so an empty call tells whether it has compiled the stage.
                empty.iconst_0().newarray(TypeKind.INT).pop();
            }
            if (returned != TypeKind.VOID) {
                empty.iconst_0().conversion(TypeKind.INT, returned);
            }
            empty.return_(returned);
        });
        if (target.lanes > 1) {
            code.iconst_1().iload(1).loadConstant(Drillable.ABORT).isub().idiv().pop();
        }
        Stage stage = new Stage(target.lanes);
        Node result = record(method, stage);
        ScalarEmitter emitter = target.lanes > 1 ? new VectorEmitter(code) : new ScalarEmitter(code);
        emitter.emit(stage.entry.nodes());
        if (result != null) {
            emitter.push(result);
        }
        code.return_(returned);
    }

    private void dispatcher(ClassBuilder type, ClassDesc self, List<Method> stages) {
        ClassDesc selector = describe(Selector.class);
        type.withField("selector", selector, ClassFile.ACC_FINAL);
        constructor(
                type,
                MethodTypeDesc.of(CD_void, selector),
                code -> code.aload(0).aload(1).putfield(self, "selector", selector));
        for (Method method : stages) {
            Stage stage = new Stage(1);
            record(method, stage);
            implement(type, method, (code, signature) -> {
                code.aload(0).getfield(self, "selector", selector).loadConstant(stages.indexOf(method));
                code.iload(1).loadConstant(size(stage.entry.nodes())).imul();
                code.invokeinterface(selector, "select", MethodTypeDesc.of(CD_Object, CD_int, CD_int));
                for (int i = 0; i < signature.parameterCount(); i++) {
                    code.loadLocal(TypeKind.from(signature.parameterType(i)), code.parameterSlot(i));
                }
                code.invokeinterface(describe(family), method.getName(), signature)
                        .return_(TypeKind.from(signature.returnType()));
            });
        }
    }

    /**
     * Each vector stage is called from a method of its own. C1 starts a profile for all that a hot method calls, and from
     * one that has seen a single item, C2 would take it that no loop ever turns twice.
     */
    private static void drill(ClassBuilder type, ClassDesc self, List<Method> stages, Target target) {
        Method drill = stagesOf(Drillable.class).getFirst();
        implement(type, drill, (code, signature) -> {
            for (Method method : stages) {
                code.iload(1).loadConstant(stages.indexOf(method)).ifThen(Opcode.IF_ICMPEQ, call -> {
                    if (target == Target.SCALAR) {
                        callWithOnes(call, self, method);
                    } else {
                        call.aload(0).iload(1).iload(2).aload(3);
                        call.invokevirtual(self, "drill$" + method.getName(), signature)
                                .return_();
                    }
                });
            }
            code.return_();
        });
        for (Method method : target == Target.SCALAR ? List.<Method>of() : stages) {
            implement(type, "drill$" + method.getName(), drill, (code, _) -> callWithOnes(code, self, method));
        }
    }

    private static void callWithOnes(CodeBuilder call, ClassDesc self, Method method) {
        call.aload(0).iload(2);
        Class<?>[] types = method.getParameterTypes();
        for (int i = 1; i < types.length; i++) {
            if (!types[i].isPrimitive()) {
                call.aload(3).loadConstant(i).aaload().checkcast(describe(types[i]));
            } else {
                call.iconst_1().conversion(TypeKind.INT, TypeKind.from(types[i]));
            }
        }
        call.invokevirtual(self, method.getName(), signature(method)).return_();
    }

    /** The instructions that are in a loop. */
    private static int size(List<Node> nodes) {
        return nodes.stream()
                .mapToInt(node -> node.body.size() + size(node.body))
                .sum();
    }

    private static void constructor(ClassBuilder type, MethodTypeDesc signature, Consumer<CodeBuilder> rest) {
        type.withMethodBody(INIT_NAME, signature, ClassFile.ACC_PUBLIC, code -> {
            rest.accept(code.aload(0).invokespecial(CD_Object, INIT_NAME, MTD_void));
            code.return_();
        });
    }

    private static void implement(ClassBuilder type, Method method, BiConsumer<CodeBuilder, MethodTypeDesc> body) {
        implement(type, method.getName(), method, body);
    }

    private static void implement(
            ClassBuilder type, String name, Method method, BiConsumer<CodeBuilder, MethodTypeDesc> body) {
        MethodTypeDesc signature = signature(method);
        type.withMethodBody(name, signature, ClassFile.ACC_PUBLIC, code -> {
            body.accept(code, signature);
            for (int i = 0; i < PADDING; i++) {
                code.nop();
            }
            code.aconst_null().athrow();
        });
    }

    private static MethodTypeDesc signature(Method method) {
        return MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                .describeConstable()
                .orElseThrow();
    }

    private static @Nullable Int callNamesake(Method method, Stage stage, List<Object> parameters) {
        List<Object> arguments = new ArrayList<>(parameters);
        arguments.addFirst(stage);
        try {
            Class<?>[] types = arguments.stream().map(Object::getClass).toArray(Class<?>[]::new);
            return (Int) method.getDeclaringClass()
                    .getMethod(method.getName(), types)
                    .invoke(null, arguments.toArray());
        } catch (ReflectiveOperationException failure) {
            Throwable cause = failure instanceof InvocationTargetException ? failure.getCause() : failure;
            throw new IllegalArgumentException("cannot record " + method, cause);
        }
    }
}
