package io.spanlight.bench.mesa;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import io.spanlight.bench.report.PeerUnavailableException;
import io.spanlight.bench.scenes.Tiles;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.BiConsumer;

/** Makes OpenGL objects in the current context. */
final class Uploads {
    private static final int LOG_BYTES = 1024;

    private final Gl gl;

    Uploads(Gl gl) {
        this.gl = gl;
    }

    /** Binds a framebuffer object, since the context has no surface to draw on. */
    void target(int width, int height) {
        gl.glBindFramebuffer(Gl.FRAMEBUFFER, name(gl::glGenFramebuffers));
        attach(Gl.COLOR_ATTACHMENT0, Gl.RGBA8, width, height);
        attach(Gl.DEPTH_ATTACHMENT, Gl.DEPTH_COMPONENT32F, width, height);
        gl.glViewport(0, 0, width, height);
    }

    private void attach(int attachment, int format, int width, int height) {
        int buffer = name(gl::glGenRenderbuffers);
        gl.glBindRenderbuffer(Gl.RENDERBUFFER, buffer);
        gl.glRenderbufferStorage(Gl.RENDERBUFFER, format, width, height);
        gl.glFramebufferRenderbuffer(Gl.FRAMEBUFFER, attachment, Gl.RENDERBUFFER, buffer);
    }

    /** Returns the name of a vertex array. */
    int mesh(IndexedMesh mesh) {
        int array = name(gl::glGenVertexArrays);
        gl.glBindVertexArray(array);
        buffer(Gl.ARRAY_BUFFER, MemorySegment.ofBuffer(mesh.vertices));
        buffer(Gl.ELEMENT_ARRAY_BUFFER, MemorySegment.ofArray(mesh.indices));
        int stride = IndexedMesh.STRIDE * Float.BYTES;
        gl.glVertexPointer(3, Gl.FLOAT, stride, MemorySegment.NULL);
        gl.glNormalPointer(Gl.FLOAT, stride, MemorySegment.ofAddress(3 * Float.BYTES));
        gl.glTexCoordPointer(2, Gl.FLOAT, stride, MemorySegment.ofAddress(6 * Float.BYTES));
        gl.glEnableClientState(Gl.VERTEX_ARRAY);
        gl.glEnableClientState(Gl.NORMAL_ARRAY);
        gl.glEnableClientState(Gl.TEXTURE_COORD_ARRAY);
        return array;
    }

    private void buffer(int target, MemorySegment data) {
        try (Arena arena = Arena.ofConfined()) {
            gl.glBindBuffer(target, name(gl::glGenBuffers));
            gl.glBufferData(
                    target, data.byteSize(), arena.allocate(data.byteSize()).copyFrom(data), Gl.STATIC_DRAW);
        }
    }

    /** Binds the benchmark's texture: decoded from sRGB before trilinear filtering, and repeating. */
    void tiles() {
        try (Arena arena = Arena.ofConfined()) {
            int side = Tiles.SIZE;
            MemorySegment pixels = arena.allocateFrom(JAVA_INT, flipRows(Tiles.argb(), side));
            gl.glBindTexture(Gl.TEXTURE_2D, name(gl::glGenTextures));
            gl.glTexImage2D(
                    Gl.TEXTURE_2D, 0, Gl.SRGB8_ALPHA8, side, side, 0, Gl.BGRA, Gl.UNSIGNED_INT_8_8_8_8_REV, pixels);
        }
        gl.glTexParameteri(Gl.TEXTURE_2D, Gl.TEXTURE_MIN_FILTER, Gl.LINEAR_MIPMAP_LINEAR);
        gl.glTexParameteri(Gl.TEXTURE_2D, Gl.TEXTURE_MAG_FILTER, Gl.LINEAR);
        gl.glGenerateMipmap(Gl.TEXTURE_2D);
    }

    /** OpenGL's rows run from the bottom, ours from the top. */
    static int[] flipRows(int[] pixels, int width) {
        int[] flipped = new int[pixels.length];
        for (int start = 0; start < pixels.length; start += width) {
            System.arraycopy(pixels, start, flipped, pixels.length - width - start, width);
        }
        return flipped;
    }

    /** Returns the name of a linked program. */
    int program(Glsl source) throws PeerUnavailableException {
        try (Arena arena = Arena.ofConfined()) {
            int program = gl.glCreateProgram();
            gl.glAttachShader(program, shader(Gl.VERTEX_SHADER, source.vertex(), arena));
            gl.glAttachShader(program, shader(Gl.FRAGMENT_SHADER, source.fragment(), arena));
            gl.glLinkProgram(program);
            MemorySegment linked = arena.allocate(JAVA_INT);
            gl.glGetProgramiv(program, Gl.LINK_STATUS, linked);
            if (linked.get(JAVA_INT, 0) == 0) {
                MemorySegment log = arena.allocate(LOG_BYTES);
                gl.glGetProgramInfoLog(program, LOG_BYTES, MemorySegment.NULL, log);
                throw new PeerUnavailableException(
                        "its shader was refused: " + log.getString(0).strip());
            }
            return program;
        }
    }

    private int shader(int type, String source, Arena arena) {
        int shader = gl.glCreateShader(type);
        gl.glShaderSource(shader, 1, arena.allocateFrom(ADDRESS, arena.allocateFrom(source)), MemorySegment.NULL);
        gl.glCompileShader(shader);
        return shader;
    }

    private static int name(BiConsumer<Integer, MemorySegment> generator) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment name = arena.allocate(JAVA_INT);
            generator.accept(1, name);
            return name.get(JAVA_INT, 0);
        }
    }
}
