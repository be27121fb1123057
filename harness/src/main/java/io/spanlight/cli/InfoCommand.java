package io.spanlight.cli;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.SimdSupport;
import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.input.message.Messages;
import io.spanlight.input.message.Printable;
import io.spanlight.model.Part;
import io.spanlight.model.studio.Settings;
import io.spanlight.output.JsonWriter;
import io.spanlight.render.Bounds;
import io.spanlight.render.Scene;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import io.spanlight.render.Topology;
import java.io.PrintWriter;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints facts about this JVM or about a file, the same ones as text and as JSON. */
@Command(name = "info", description = "Describes this JVM's backend, or a scene file or model.")
final class InfoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "INPUT", description = "A scene file or a model.")
    private @Nullable Path input;

    @Option(names = "--root", paramLabel = "DIR", description = "Read nothing outside DIR.")
    private @Nullable Path root;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public Integer call() throws InputException {
        Map<String, Object> facts = input == null ? machine() : file(input);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(JsonWriter.write(facts));
        } else {
            facts.remove("warnings");
            facts.forEach((key, value) -> print(out, key, value));
        }
        return ExitCode.OK;
    }

    private static Map<String, Object> machine() {
        SimdSupport simd = SimdSupport.current();
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("backend", simd.isAvailable() ? "simd" : "scalar");
        facts.put("vectorBits", simd.vectorBits());
        facts.put("reason", simd.reason());
        facts.put("processors", Runtime.getRuntime().availableProcessors());
        facts.put("java", System.getProperty("java.vm.name") + " " + Runtime.version());
        return facts;
    }

    private Map<String, Object> file(Path file) throws InputException {
        Input loaded = Input.read(file, root, Arena.ofAuto(), new Settings(), OwnRig.NONE, new PictureOptions());
        loaded.warnings().forEach(warning -> Messages.warn(spec.commandLine().getErr(), warning));
        Scene scene = loaded.scene();
        Bounds bounds = Bounds.of(scene.instances());
        Map<String, Object> box = new LinkedHashMap<>();
        box.put("min", coordinates(bounds.min()));
        box.put("max", coordinates(bounds.max()));
        List<Object> materials = new ArrayList<>();
        loaded.surfaces().forEach((name, surface) -> materials.add(material(name, surface)));
        List<Object> textures = new ArrayList<>();
        loaded.textures().forEach((name, texture) -> textures.add(texture(name, texture)));

        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("input", file);
        facts.put("format", loaded.format().label());
        facts.put("triangles", scene.triangleCount());
        facts.put("lines", count(scene, Topology.LINES));
        facts.put("points", count(scene, Topology.POINTS));
        facts.put("instances", scene.instances().size());
        facts.put("bounds", box);
        if (!loaded.isLoneModel()) {
            facts.put("width", scene.width());
            facts.put("height", scene.height());
            facts.put("lights", scene.lighting().lights().size());
        } else {
            facts.put(
                    "parts",
                    loaded.parts().get().stream().map(InfoCommand::part).toList());
        }
        facts.put("materials", materials);
        facts.put("textures", textures);
        facts.put("warnings", loaded.warnings());
        return facts;
    }

    private static long count(Scene scene, Topology topology) {
        return scene.instances().stream()
                .filter(part -> part.mesh().topology() == topology)
                .mapToLong(part -> part.mesh().primitiveCount())
                .sum();
    }

    private static Map<String, Object> part(Part part) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("name", part.name());
        facts.put("id", part.id());
        facts.put("groups", part.groups());
        return facts;
    }

    private static Map<String, Object> material(String name, Surface surface) {
        Material colors = surface.material();
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("name", name);
        facts.put("diffuse", channels(colors.diffuse()));
        facts.put("specular", channels(colors.specular()));
        facts.put("emissive", channels(colors.emissive()));
        facts.put("shininess", rounded(colors.shininess()));
        facts.put("opacity", rounded(surface.opacity()));
        return facts;
    }

    private static Map<String, Object> texture(String name, Texture texture) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("name", name);
        facts.put("width", texture.width());
        facts.put("height", texture.height());
        return facts;
    }

    private static List<Double> channels(Rgb color) {
        return List.of(rounded(color.r()), rounded(color.g()), rounded(color.b()));
    }

    private static double rounded(double value) {
        return Math.rint(value * 1e4) / 1e4;
    }

    private static List<Double> coordinates(Vec3 point) {
        return List.of(shortest(point.x()), shortest(point.y()), shortest(point.z()));
    }

    /** A float that was widened prints as the file wrote it: 0.1, and not 0.10000000149. */
    private static double shortest(double value) {
        boolean widened = (float) value == value && Math.abs(value) < 1e4;
        return widened ? Double.parseDouble(Float.toString((float) value)) : value;
    }

    private static void print(PrintWriter out, String key, Object value) {
        if (value instanceof List<?> items) {
            out.println(key + ": " + items.size());
            items.forEach(item -> out.println("  " + Printable.of(text(item))));
        } else {
            out.println(key + ": " + Printable.of(text(value)));
        }
    }

    private static String text(Object value) {
        if (value instanceof Map<?, ?> facts) {
            return facts.entrySet().stream()
                    .filter(fact -> !fact.getValue().equals(List.of()))
                    .map(fact -> (fact.getKey().equals("name") ? "" : fact.getKey() + " ") + text(fact.getValue()))
                    .collect(Collectors.joining(", "));
        }
        if (value instanceof List<?> items) {
            return items.stream().map(InfoCommand::text).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof Double ? JsonWriter.inline(value) : value.toString();
    }
}
