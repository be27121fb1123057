package io.spanlight.model.gltf;

import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;

import com.openize.drako.Draco;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeModel;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Makes the Draco library throw where damaged data would have it loop for ever. It heeds no interrupt, and Java cannot
 * end a thread. So three of its classes are defined here first, with a range check at the start of a few methods.
 */
final class DracoLoopGuard {
    private static final ClassDesc TABLE = ClassDesc.of("com.openize.drako.ICornerTable");

    /** A sound mesh with normals, UVs and colours takes under 30. */
    private static final long STEPS_PER_CORNER = 500;

    private DracoLoopGuard() {}

    /** Must come before the library's first use. */
    static void install() {
        // Every walk round a vertex takes these steps, and a damaged ring has no end.
        define(
                TABLE.displayName(),
                prologues(Map.of("next", DracoLoopGuard::countStep, "previous", DracoLoopGuard::countStep))
                        .andThen(ClassTransform.endHandler(
                                type -> type.withField("steps", CD_long, ClassFile.ACC_PRIVATE))));
        // These two take a negative number for an unsigned one.
        define(
                "DracoUtils",
                prologues(Map.of(
                        "mostSignificantBit", code -> check(code.iload(0).i2l(), Long.MAX_VALUE),
                        "intSqrt", code -> check(code.lload(0), Long.MAX_VALUE))));
        // It counts up in steps of 1,024, which would overflow.
        define(
                "DataBuffer",
                prologues(Map.of("ensureCapacity", code -> check(code.iload(1).i2l(), Integer.MAX_VALUE - 1024))));
    }

    private static void define(String name, ClassTransform change) {
        try (InputStream in = Draco.class.getResourceAsStream(name + ".class")) {
            ClassModel original =
                    ClassFile.of().parse(Objects.requireNonNull(in).readAllBytes());
            MethodHandles.privateLookupIn(Draco.class, MethodHandles.lookup())
                    .defineClass(ClassFile.of().transformClass(original, change));
        } catch (LinkageError e) {
            // The program has used the library itself, so the class stays as it is.
        } catch (IOException | IllegalAccessException e) {
            throw new IllegalStateException("the Draco library cannot be opened", e);
        }
    }

    private static ClassTransform prologues(Map<String, Consumer<CodeBuilder>> byMethod) {
        return ClassTransform.transformingMethods((method, element) -> {
            if (element instanceof CodeModel body && byMethod.containsKey(nameOf(body))) {
                method.withCode(code -> {
                    Objects.requireNonNull(byMethod.get(nameOf(body))).accept(code);
                    body.forEach(code);
                });
            } else {
                method.with(element);
            }
        });
    }

    private static String nameOf(CodeModel body) {
        return body.parent().orElseThrow().methodName().stringValue();
    }

    /** Writes {@code steps = Objects.checkIndex(steps, getNumCorners() * STEPS_PER_CORNER) + 1}. */
    private static void countStep(CodeBuilder code) {
        code.aload(0).aload(0).getfield(TABLE, "steps", CD_long);
        code.aload(0).invokevirtual(TABLE, "getNumCorners", MethodTypeDesc.of(CD_int));
        code.i2l().loadConstant(STEPS_PER_CORNER).lmul();
        checkIndex(code).lconst_1().ladd().putfield(TABLE, "steps", CD_long);
    }

    /** Checks that the long on the stack is from 0 to below {@code limit}. */
    private static void check(CodeBuilder code, long limit) {
        checkIndex(code.loadConstant(limit)).pop2();
    }

    private static CodeBuilder checkIndex(CodeBuilder code) {
        return code.invokestatic(
                ClassDesc.of("java.util.Objects"), "checkIndex", MethodTypeDesc.of(CD_long, CD_long, CD_long));
    }
}
