package io.spanlight.bench.mesa;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.spanlight.bench.report.PeerUnavailableException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** Mesa's off-screen OpenGL library, with llvmpipe behind it. */
@SuppressWarnings("restricted")
public final class OsMesa {
    /** OSMesa's own entry points. */
    interface Api {
        MemorySegment OSMesaCreateContextExt(
                int format, int depthBits, int stencilBits, int accumBits, MemorySegment share);

        boolean OSMesaMakeCurrent(MemorySegment context, MemorySegment buffer, int type, int width, int height);

        void OSMesaDestroyContext(MemorySegment context);

        MemorySegment OSMesaGetProcAddress(MemorySegment name);
    }

    private static final List<String> LIBRARY_NAMES =
            List.of("libOSMesa.so.8", "libOSMesa.so.6", System.mapLibraryName("OSMesa"));

    private static final Map<Class<?>, MemoryLayout> LAYOUTS = Map.of(
            boolean.class, JAVA_BOOLEAN,
            int.class, JAVA_INT,
            long.class, JAVA_LONG,
            float.class, JAVA_FLOAT,
            MemorySegment.class, ADDRESS);

    private final Api api;
    private final Gl gl;
    private final String driver;

    /** Frames go to a framebuffer object, but a context insists on a window: one pixel will do. */
    private final MemorySegment window = Arena.global().allocate(JAVA_INT);

    private OsMesa(SymbolLookup library) throws PeerUnavailableException {
        api = bind(Api.class, library::findOrThrow);
        gl = bind(Gl.class, name -> api.OSMesaGetProcAddress(Arena.global().allocateFrom(name)));
        MemorySegment context = openContext();
        driver = string(Gl.RENDERER) + ", " + string(Gl.VERSION).replaceFirst(".*(?=Mesa)", "");
        closeContext(context);
    }

    public static OsMesa load() throws PeerUnavailableException {
        return load(LIBRARY_NAMES);
    }

    static OsMesa load(List<String> names) throws PeerUnavailableException {
        for (String name : names) {
            SymbolLookup library;
            try {
                library = SymbolLookup.libraryLookup(name, Arena.global());
            } catch (IllegalArgumentException notUnderThisName) {
                continue;
            }
            OsMesa mesa = new OsMesa(library);
            String renderer = mesa.driver();
            if (!renderer.contains("llvmpipe")) {
                throw new PeerUnavailableException("OSMesa draws with " + renderer + ". Set GALLIUM_DRIVER=llvmpipe.");
            }
            return mesa;
        }
        throw new PeerUnavailableException("libOSMesa is not installed. On Debian or Ubuntu: apt install libosmesa6");
    }

    /** The driver's name and version. */
    public String driver() {
        return driver;
    }

    private String string(int name) {
        return gl.glGetString(name).reinterpret(Long.MAX_VALUE).getString(0);
    }

    Gl gl() {
        return gl;
    }

    /** Makes a context, and makes it this thread's current one. */
    MemorySegment openContext() throws PeerUnavailableException {
        MemorySegment context = api.OSMesaCreateContextExt(Gl.RGBA, 0, 0, 0, MemorySegment.NULL);
        if (context.address() == 0 || !api.OSMesaMakeCurrent(context, window, Gl.UNSIGNED_BYTE, 1, 1)) {
            throw new PeerUnavailableException("OSMesa could not make an OpenGL context.");
        }
        return context;
    }

    /** Frees the context with all that was uploaded to it. */
    void closeContext(MemorySegment context) {
        api.OSMesaMakeCurrent(MemorySegment.NULL, MemorySegment.NULL, 0, 0, 0);
        api.OSMesaDestroyContext(context);
    }

    /**
     * Implements each method by the C function of its name. A call costs well under a microsecond,
     * and a frame of many milliseconds makes about ten for each object.
     */
    private static <T> T bind(Class<T> type, Function<String, MemorySegment> addresses) {
        Map<Method, MethodHandle> handles = new HashMap<>();
        for (Method method : type.getMethods()) {
            MemoryLayout[] parameters =
                    Stream.of(method.getParameterTypes()).map(OsMesa::layout).toArray(MemoryLayout[]::new);
            FunctionDescriptor signature = method.getReturnType() == void.class
                    ? FunctionDescriptor.ofVoid(parameters)
                    : FunctionDescriptor.of(layout(method.getReturnType()), parameters);
            handles.put(
                    method,
                    Linker.nativeLinker()
                            .downcallHandle(addresses.apply(method.getName()), signature)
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
