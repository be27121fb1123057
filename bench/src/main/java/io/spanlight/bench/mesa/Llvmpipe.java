package io.spanlight.bench.mesa;

import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import io.spanlight.bench.report.PeerUnavailableException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.List;
import java.util.function.Function;

/** Mesa's llvmpipe, reached through EGL. Its contexts have no surface, so it needs no window system. */
public final class Llvmpipe {
    private static final List<String> LIBRARY_NAMES = List.of("libEGL.so.1", System.mapLibraryName("EGL"));
    private static final int MOST_DEVICES = 64;

    private final Egl egl;
    private final Gl gl;
    private final MemorySegment display;
    private final String driver;

    private Llvmpipe(SymbolLookup library) throws PeerUnavailableException {
        Egl.Loader loader =
                Bindings.bind(Egl.Loader.class, name -> library.find(name).orElse(NULL));
        Function<String, MemorySegment> addresses =
                name -> loader.eglGetProcAddress(Arena.global().allocateFrom(name));
        egl = Bindings.bind(Egl.class, addresses);
        gl = Bindings.bind(Gl.class, addresses);
        display = egl.eglGetPlatformDisplayEXT(Egl.PLATFORM_DEVICE, softwareDevice(egl), NULL);
        if (egl.eglInitialize(display, NULL, NULL) == 0) {
            throw new PeerUnavailableException("Mesa's software driver did not start.");
        }
        MemorySegment context = openContext();
        driver = Bindings.string(gl.glGetString(Gl.RENDERER)) + ", "
                + Bindings.string(gl.glGetString(Gl.VERSION)).replaceFirst(".*(?=Mesa)", "");
        closeContext(context);
    }

    public static Llvmpipe load() throws PeerUnavailableException {
        return load(LIBRARY_NAMES);
    }

    static Llvmpipe load(List<String> names) throws PeerUnavailableException {
        Llvmpipe mesa;
        try {
            mesa = new Llvmpipe(library(names));
        } catch (PeerUnavailableException e) {
            throw new PeerUnavailableException(
                    e.getMessage() + " On Debian or Ubuntu: apt install libegl1 libegl-mesa0 libgl1-mesa-dri", e);
        }
        // Zink over a software Vulkan has llvmpipe in its name too, but not first.
        if (!mesa.driver.startsWith("llvmpipe")) {
            throw new PeerUnavailableException("Mesa draws with " + mesa.driver + ". Set GALLIUM_DRIVER=llvmpipe.");
        }
        return mesa;
    }

    @SuppressWarnings("restricted")
    private static SymbolLookup library(List<String> names) throws PeerUnavailableException {
        for (String name : names) {
            try {
                return SymbolLookup.libraryLookup(name, Arena.global());
            } catch (IllegalArgumentException _) {
                // Not under this name.
            }
        }
        throw new PeerUnavailableException("libEGL is not installed.");
    }

    /** EGL's default display would be a GPU wherever there is one. */
    private static MemorySegment softwareDevice(Egl egl) throws PeerUnavailableException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment devices = arena.allocate(ADDRESS, MOST_DEVICES);
            MemorySegment count = arena.allocate(JAVA_INT);
            egl.eglQueryDevicesEXT(MOST_DEVICES, devices, count);
            for (int i = 0; i < count.get(JAVA_INT, 0); i++) {
                MemorySegment device = devices.getAtIndex(ADDRESS, i);
                if (Bindings.string(egl.eglQueryDeviceStringEXT(device, Egl.EXTENSIONS))
                        .contains("EGL_MESA_device_software")) {
                    return device;
                }
            }
        }
        throw new PeerUnavailableException("EGL does not find Mesa's software driver.");
    }

    /** The driver's name and Mesa's version. */
    public String driver() {
        return driver;
    }

    Gl gl() {
        return gl;
    }

    /** Makes a context, and makes it this thread's current one. */
    MemorySegment openContext() throws PeerUnavailableException {
        egl.eglBindAPI(Egl.OPENGL_API);
        MemorySegment context = egl.eglCreateContext(display, NULL, NULL, NULL);
        if (context.address() == 0 || egl.eglMakeCurrent(display, NULL, NULL, context) == 0) {
            throw new PeerUnavailableException("Mesa could not make an OpenGL context.");
        }
        return context;
    }

    /** Frees the context with all that was uploaded to it. */
    void closeContext(MemorySegment context) {
        egl.eglMakeCurrent(display, NULL, NULL, NULL);
        egl.eglDestroyContext(display, context);
    }
}
