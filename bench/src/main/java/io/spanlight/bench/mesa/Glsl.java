package io.spanlight.bench.mesa;

import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Camera;
import io.spanlight.render.Encoding;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import io.spanlight.render.Surface;
import java.util.stream.Collectors;

/** A shader program's source. Lights are straight-line code with constants folded in, which suits llvmpipe best. */
record Glsl(String vertex, String fragment) {
    static final Glsl DEPTH_ONLY = program("", "", "", "");

    private static final String POSITION = "(model * gl_Vertex).xyz";
    private static final String NORMAL = "normalize(normalMatrix * gl_Normal)";

    /** The program for a surface. It holds nothing that the surface does not use. */
    static Glsl lit(Scene scene, Surface surface) {
        String lighting = lighting(scene, reflectance(scene, surface).equals(Reflectance.PBR));
        String output = "gl_FragColor = vec4(" + encode(scene.encoding()) + ", 1.0);";
        if (scene.shading() == Shading.GOURAUD) {
            String shade = "c = shade(" + POSITION + ", " + NORMAL + ", ka, kd);";
            return program(lighting + "varying vec3 c;", shade, "varying vec3 c;", output);
        }
        String varyings = "varying vec3 p, n;";
        String vertex = "p = " + POSITION + "; n = " + NORMAL + ";";
        String normal = surface.twoSided() ? "gl_FrontFacing ? n : -n" : "n";
        String shade = "vec3 c = shade(p, " + normal + ", ka, kd);";
        if (surface.diffuseMap().isPresent()) {
            varyings += "varying vec2 uv; uniform sampler2D map;";
            vertex += "uv = gl_MultiTexCoord0.xy;";
            String ambient = surface.material().ambientFollowsDiffuse() ? "albedo" : "ka";
            shade = "vec3 albedo = kd * texture2D(map, uv).rgb, c = shade(p, " + normal + ", " + ambient + ", albedo);";
        }
        return program(varyings, vertex, lighting + varyings, shade + output);
    }

    static Reflectance reflectance(Scene scene, Surface surface) {
        return surface.material().reflectance().orElse(scene.reflectance());
    }

    private static Glsl program(String vertexHead, String vertexBody, String fragmentHead, String fragmentBody) {
        return new Glsl("""
            #version 120
            uniform mat4 model, toClip;
            uniform mat3 normalMatrix;
            invariant gl_Position;
            %s
            void main() { gl_Position = toClip * gl_Vertex; %s }
            """.formatted(vertexHead, vertexBody), """
                #version 120
                %s
                void main() { %s }
                """.formatted(fragmentHead, fragmentBody));
    }

    private static String encode(Encoding encoding) {
        return encoding == Encoding.SRGB
                ? "mix(1.055 * pow(clamp(c, 0.0, 1.0), vec3(1.0 / 2.4)) - 0.055, 12.92 * c, step(c, vec3(0.0031308)))"
                : "c";
    }

    private static String lighting(Scene scene, boolean pbr) {
        Camera camera = scene.camera();
        String toEye = camera.isOrthographic()
                ? vec3(camera.position().minus(camera.target()).normalized())
                : "normalize(" + vec3(camera.position()) + " - p)";
        String cosine = scene.lighting().highlight() == Highlight.BLINN ? "dot(n, normalize(l + v))" : "dot(r, l)";
        String lights = scene.lighting().lights().stream()
                .map(light -> light(
                        light,
                        pbr ? PbrGlsl.LIGHT.formatted(vec3(light.color().times(scale(light)))) : phong(light, cosine)))
                .collect(Collectors.joining());
        return """
            uniform vec3 ka, kd, ks, ke;
            uniform float shininess, metallic, roughness, headOn;
            vec3 shade(vec3 p, vec3 n, vec3 ambientColor, vec3 diffuseColor) {
                n = normalize(n);
                vec3 v = %s, r = reflect(-v, n);
                vec3 ambient = %s, diffuse = vec3(0.0), specular = vec3(0.0);
                %s %s
                return ke + %s;
            }
            """.formatted(
                toEye,
                vec3(scene.lighting().ambient()),
                pbr ? PbrGlsl.PRELUDE : "",
                lights,
                pbr ? "albedo * ambient + diffuse" : "ambientColor * ambient + diffuseColor * diffuse + ks * specular");
    }

    private static String light(Light light, String reflection) {
        String ambient = light.ambient().isBlack()
                ? ""
                : "ambient += a * " + vec3(light.ambient().times(scale(light))) + ";";
        return "{ " + incidence(light) + ambient + "float nl = dot(n, l);" + reflection + "}\n";
    }

    private static String phong(Light light, String cosine) {
        return """
            a = nl > 0.0 ? a : 0.0;
            diffuse += a * nl * %s;
            specular += a * pow(max(%s, 1e-30), shininess) * %s;
            """.formatted(
                        vec3(light.color().times(scale(light))),
                        cosine,
                        vec3(light.specular().times(scale(light))));
    }

    /** Declares l, the direction to the light, and a, its attenuation. */
    private static String incidence(Light light) {
        String backward = vec3(light.direction().times(-1));
        return switch (light.type()) {
            case DIRECTIONAL -> "vec3 l = " + backward + "; float a = 1.0;";
            case POINT -> fromPosition(light);
            case SPOT ->
                fromPosition(light)
                        + "float s = dot(l, %s); a *= s >= %s ? pow(s, %s) : 0.0;"
                                .formatted(backward, Math.cos(Math.toRadians(light.cutoff())), light.exponent());
            case AREA -> throw new IllegalArgumentException("the OpenGL side has no area lights");
        };
    }

    private static String fromPosition(Light light) {
        String code = """
            vec3 l = %s - p;
            float d2 = dot(l, l), inverse = inversesqrt(d2);
            l *= inverse;
            float a = 1.0 / dot(%s, vec3(1.0, d2 * inverse, d2));
            """.formatted(
                vec3(light.position()),
                vec3(new Vec3(light.constantAttenuation(), light.linearAttenuation(), light.quadraticAttenuation())));
        if (Double.isFinite(light.range())) {
            code += "a *= max(1.0 - d2 * d2 * " + Math.pow(light.range(), -4) + ", 0.0);";
        }
        return code;
    }

    /** What a light's power multiplies its colours by. */
    private static double scale(Light light) {
        double perUnit = switch (light.type()) {
            case DIRECTIONAL -> 1 / Math.PI;
            case POINT, SPOT -> 1 / (4 * Math.PI * Math.PI);
            case AREA -> 1 / (Math.PI * Math.PI);
        };
        return light.power().isPresent() ? light.power().getAsDouble() * perUnit : 1;
    }

    private static String vec3(Rgb color) {
        return vec3(new Vec3(color.r(), color.g(), color.b()));
    }

    private static String vec3(Vec3 v) {
        return "vec3(" + v.x() + ", " + v.y() + ", " + v.z() + ")";
    }
}
