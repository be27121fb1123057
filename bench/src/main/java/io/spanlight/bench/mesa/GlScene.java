package io.spanlight.bench.mesa;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.bench.report.PeerUnavailableException;
import io.spanlight.reflectance.Parameter;
import io.spanlight.render.Encoding;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import io.spanlight.render.Scene;
import io.spanlight.render.Surface;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A scene uploaded to OpenGL, to be drawn again and again. One is open at a time, on one thread. */
public final class GlScene implements AutoCloseable {
    private final Llvmpipe mesa;
    private final Gl gl;
    private final Scene scene;
    private final MemorySegment context;
    private final Arena arena = Arena.ofConfined();

    // Each pass is its OpenGL calls with their arguments worked out beforehand.
    private final List<Runnable> depthPass = new ArrayList<>();
    private final List<Runnable> litPass = new ArrayList<>();

    private GlScene(Llvmpipe mesa, Scene scene) throws PeerUnavailableException {
        this.mesa = mesa;
        this.gl = mesa.gl();
        this.scene = scene;
        this.context = mesa.openContext();
    }

    /**
     * Uploads a scene.
     *
     * @throws PeerUnavailableException if OpenGL would not draw all of it
     */
    public static GlScene upload(Llvmpipe mesa, Scene scene) throws PeerUnavailableException {
        List<String> missing = Fidelity.missing(scene);
        if (!missing.isEmpty()) {
            throw new PeerUnavailableException(
                    "the benchmark's OpenGL side cannot draw " + String.join(", ", missing) + ".");
        }
        GlScene uploaded = new GlScene(mesa, scene);
        try {
            uploaded.prepare();
            return uploaded;
        } catch (PeerUnavailableException | RuntimeException e) {
            uploaded.close();
            throw e;
        }
    }

    private void prepare() throws PeerUnavailableException {
        Uploads uploads = new Uploads(gl);
        uploads.target(scene.width(), scene.height());
        boolean textured = scene.instances().stream()
                .anyMatch(each -> each.surface().diffuseMap().isPresent());
        if (textured) {
            uploads.tiles();
        }
        clearColor(scene.background());
        gl.glEnable(Gl.DEPTH_TEST);

        double[] worldToClip = Matrices.worldToClip(scene);
        int depthOnly = uploads.program(Glsl.DEPTH_ONLY);
        Map<Glsl, Integer> programs = new HashMap<>();
        Map<Mesh, Integer> arrays = new HashMap<>();
        for (Instance instance : scene.instances()) {
            Glsl source = Glsl.lit(scene, instance.surface());
            Integer lit = programs.get(source);
            if (lit == null) {
                lit = uploads.program(source);
                programs.put(source, lit);
            }
            int array = arrays.computeIfAbsent(instance.mesh(), mesh -> uploads.mesh(new IndexedMesh(mesh, textured)));
            MemorySegment toClip = floats(Matrices.product(worldToClip, Matrices.of(instance.transform())));
            Runnable triangles = triangles(instance, array);
            depthPass.addAll(List.of(use(depthOnly, toClip), triangles));
            litPass.addAll(List.of(use(lit, toClip), uniforms(lit, instance), triangles));
        }
        draw(true);
        int error = gl.glGetError();
        if (error != 0) {
            throw new PeerUnavailableException("OpenGL gave error 0x" + Integer.toHexString(error) + ".");
        }
    }

    private void clearColor(Rgb color) {
        if (scene.encoding() == Encoding.SRGB) {
            int rgb = color.toSrgb();
            gl.glClearColor((rgb >> 16 & 0xff) / 255f, (rgb >> 8 & 0xff) / 255f, (rgb & 0xff) / 255f, 1);
        } else {
            gl.glClearColor((float) color.r(), (float) color.g(), (float) color.b(), 1);
        }
    }

    private Runnable use(int program, MemorySegment toClip) {
        int location = location(program, "toClip");
        return () -> {
            gl.glUseProgram(program);
            gl.glUniformMatrix4fv(location, 1, true, toClip);
        };
    }

    private Runnable uniforms(int program, Instance instance) {
        Material material = instance.surface().material();
        int model = location(program, "model");
        int normalMatrix = location(program, "normalMatrix");
        double ior = material.get(Parameter.IOR).r();
        MemorySegment toWorld = floats(Matrices.of(instance.transform()));
        MemorySegment forNormals = floats(Matrices.forNormals(instance.transform()));
        List<Runnable> values = List.of(
                number(program, "shininess", material.shininess()),
                number(program, "metallic", material.get(Parameter.METALLIC).r()),
                number(program, "roughness", material.get(Parameter.ROUGHNESS).r()),
                number(program, "headOn", Math.pow((ior - 1) / (ior + 1), 2)),
                color(program, "ka", material.ambient()),
                color(program, "kd", material.diffuse()),
                color(program, "ks", material.specular()),
                color(program, "ke", material.emissive()));
        return () -> {
            gl.glUniformMatrix4fv(model, 1, true, toWorld);
            gl.glUniformMatrix3fv(normalMatrix, 1, true, forNormals);
            values.forEach(Runnable::run);
        };
    }

    private Runnable number(int program, String name, double value) {
        int location = location(program, name);
        return () -> gl.glUniform1f(location, (float) value);
    }

    private Runnable color(int program, String name, Rgb color) {
        int location = location(program, name);
        return () -> gl.glUniform3f(location, (float) color.r(), (float) color.g(), (float) color.b());
    }

    private Runnable triangles(Instance instance, int array) {
        Surface surface = instance.surface();
        int winding = Matrices.determinant(instance.transform()) < 0 ? Gl.CW : Gl.CCW;
        int corners = 3 * instance.mesh().triangleCount();
        return () -> {
            if (surface.twoSided()) {
                gl.glDisable(Gl.CULL_FACE);
            } else {
                gl.glEnable(Gl.CULL_FACE);
            }
            gl.glFrontFace(winding);
            gl.glBindVertexArray(array);
            gl.glDrawElements(Gl.TRIANGLES, corners, Gl.UNSIGNED_INT, MemorySegment.NULL);
        };
    }

    /** Draws a frame and waits for it. A depth pre-pass trades twice the geometry for shading each pixel once. */
    public void draw(boolean depthPrepass) {
        gl.glClear(Gl.COLOR_BUFFER_BIT | Gl.DEPTH_BUFFER_BIT);
        gl.glDepthFunc(depthPrepass ? Gl.LEQUAL : Gl.LESS);
        if (depthPrepass) {
            gl.glColorMask(false, false, false, false);
            depthPass.forEach(Runnable::run);
            gl.glColorMask(true, true, true, true);
        }
        litPass.forEach(Runnable::run);
        gl.glFinish();
    }

    /** The last frame drawn, top row first. */
    public int[] argb() {
        try (Arena scratch = Arena.ofConfined()) {
            MemorySegment pixels = scratch.allocate(JAVA_INT, (long) scene.width() * scene.height());
            gl.glReadPixels(0, 0, scene.width(), scene.height(), Gl.BGRA, Gl.UNSIGNED_INT_8_8_8_8_REV, pixels);
            return Uploads.flipRows(pixels.toArray(JAVA_INT), scene.width());
        }
    }

    private int location(int program, String name) {
        return gl.glGetUniformLocation(program, arena.allocateFrom(name));
    }

    private MemorySegment floats(double[] values) {
        MemorySegment floats = arena.allocate(JAVA_FLOAT, values.length);
        for (int i = 0; i < values.length; i++) {
            floats.setAtIndex(JAVA_FLOAT, i, (float) values[i]);
        }
        return floats;
    }

    @Override
    public void close() {
        mesa.closeContext(context);
        arena.close();
    }
}
