package io.spanlight.internal.simd;

import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/**
 * Keeps C2 from inlining stages into their callers.
 *
 * <p>A caller that is hot from scalar frames gets compiled before a vector stage has a profile, and one that calls many
 * stages runs out of inlining budget. Either way C2 leaves vectors on the heap in the inlined copy, for good.
 * Inlined scalar stages only make it slow to get to the vector ones. A library has no way to forbid inlining, but C2
 * never inlines a long method: so calls go through a generated class whose methods forward after a run of no-ops.
 */
final class InliningBarrier {
    /** More bytes than -XX:FreqInlineSize, which is 325. */
    static final int PADDING = 400;

    private static final ClassDesc BARRIER = ClassDesc.of(InliningBarrier.class.getPackageName(), "Barrier");
    private static final String TWIN = "twin";

    private InliningBarrier() {}

    static <T> T around(Class<T> family, T twin) {
        try {
            Class<?> barrier = MethodHandles.lookup()
                    .defineHiddenClass(forwarder(family), true)
                    .lookupClass();
            return family.cast(barrier.getConstructor(family).newInstance(twin));
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("cannot forward to " + family, impossible);
        }
    }

    private static byte[] forwarder(Class<?> family) {
        ClassDesc type = family.describeConstable().orElseThrow();
        return ClassFile.of().build(BARRIER, barrier -> {
            barrier.withInterfaceSymbols(type).withField(TWIN, type, ClassFile.ACC_FINAL);
            barrier.withMethodBody(
                    ConstantDescs.INIT_NAME,
                    MethodTypeDesc.of(ConstantDescs.CD_void, type),
                    ClassFile.ACC_PUBLIC,
                    code -> code.aload(0)
                            .invokespecial(ConstantDescs.CD_Object, ConstantDescs.INIT_NAME, ConstantDescs.MTD_void)
                            .aload(0)
                            .aload(1)
                            .putfield(BARRIER, TWIN, type)
                            .return_());
            for (Method stage : family.getMethods()) {
                if (Modifier.isAbstract(stage.getModifiers())) {
                    MethodTypeDesc signature = MethodType.methodType(stage.getReturnType(), stage.getParameterTypes())
                            .describeConstable()
                            .orElseThrow();
                    barrier.withMethodBody(
                            stage.getName(),
                            signature,
                            ClassFile.ACC_PUBLIC,
                            code -> forward(code, type, stage.getName(), signature));
                }
            }
        });
    }

    private static void forward(CodeBuilder code, ClassDesc family, String stage, MethodTypeDesc signature) {
        for (int i = 0; i < PADDING; i++) {
            code.nop();
        }
        code.aload(0).getfield(BARRIER, TWIN, family);
        for (int i = 0; i < signature.parameterCount(); i++) {
            code.loadLocal(TypeKind.from(signature.parameterType(i)), code.parameterSlot(i));
        }
        code.invokeinterface(family, stage, signature).return_(TypeKind.from(signature.returnType()));
    }
}
