package io.spanlight.bench.mesa;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.spanlight.bench.report.PeerUnavailableException;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** Calls C functions through a Java interface. */
@SuppressWarnings("restricted")
final class Bindings {
    private static final Map<Class<?>, MemoryLayout> LAYOUTS = Map.of(
            boolean.class, JAVA_BOOLEAN,
            int.class, JAVA_INT,
            long.class, JAVA_LONG,
            float.class, JAVA_FLOAT,
            MemorySegment.class, ADDRESS);

    private Bindings() {}

    /** A C string's text; none for a null pointer. */
    static String string(MemorySegment pointer) {
        return pointer.address() == 0 ? "" : pointer.reinterpret(Long.MAX_VALUE).getString(0);
    }

    /**
     * Implements each method by the C function of its name. A call costs well under a microsecond,
     * and a frame of many milliseconds makes about ten for each object.
     */
    static <T> T bind(Class<T> type, Function<String, MemorySegment> addresses) throws PeerUnavailableException {
        Map<Method, MethodHandle> handles = new HashMap<>();
        for (Method method : type.getMethods()) {
            MemorySegment address = addresses.apply(method.getName());
            if (address.address() == 0) {
                throw new PeerUnavailableException("no driver offers " + method.getName() + ".");
            }
            MemoryLayout[] parameters =
                    Stream.of(method.getParameterTypes()).map(Bindings::layout).toArray(MemoryLayout[]::new);
            FunctionDescriptor signature = method.getReturnType() == void.class
                    ? FunctionDescriptor.ofVoid(parameters)
                    : FunctionDescriptor.of(layout(method.getReturnType()), parameters);
            handles.put(
                    method,
                    Linker.nativeLinker()
                            .downcallHandle(address, signature)
                            .asSpreader(Object[].class, parameters.length));
        }
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (_, method, arguments) ->
                        Objects.requireNonNull(handles.get(method)).invoke(arguments)));
    }

    private static MemoryLayout layout(Class<?> type) {
        return Objects.requireNonNull(LAYOUTS.get(type));
    }
}
