package io.spanlight.bench.mesa;

import java.lang.foreign.MemorySegment;

/** The part of EGL that the benchmark calls, under EGL's names. An {@code int} result is 0 for failure. */
interface Egl {
    int EXTENSIONS = 0x3055;
    int OPENGL_API = 0x30A2;
    int PLATFORM_DEVICE = 0x313F;

    /** The one function that is looked up in the library. It finds all others, and OpenGL's too. */
    interface Loader {
        MemorySegment eglGetProcAddress(MemorySegment name);
    }

    int eglQueryDevicesEXT(int capacity, MemorySegment devices, MemorySegment count);

    MemorySegment eglQueryDeviceStringEXT(MemorySegment device, int name);

    MemorySegment eglGetPlatformDisplayEXT(int platform, MemorySegment device, MemorySegment attributes);

    int eglInitialize(MemorySegment display, MemorySegment major, MemorySegment minor);

    int eglBindAPI(int api);

    MemorySegment eglCreateContext(
            MemorySegment display, MemorySegment config, MemorySegment share, MemorySegment attributes);

    int eglMakeCurrent(MemorySegment display, MemorySegment draw, MemorySegment read, MemorySegment context);

    int eglDestroyContext(MemorySegment display, MemorySegment context);
}
