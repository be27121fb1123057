package io.spanlight.model.gltf;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.input.json.Json;
import io.spanlight.model.load.Load;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Decides what becomes of a file with extensions that are not read: a warning, unless its geometry may need one. */
final class Extensions {
    private static final Set<String> READ = Set.of(
            "EXT_mesh_gpu_instancing",
            "EXT_meshopt_compression",
            "EXT_texture_webp",
            "KHR_draco_mesh_compression",
            "KHR_lights_punctual",
            "KHR_materials_emissive_strength",
            "KHR_materials_pbrSpecularGlossiness",
            "KHR_materials_ior",
            "KHR_materials_transmission",
            "KHR_materials_unlit",
            "KHR_materials_volume",
            "KHR_mesh_quantization",
            "KHR_meshopt_compression",
            "KHR_node_visibility",
            "KHR_texture_transform");

    private static final Set<String> FOR_PBR = Set.of(
            "KHR_materials_clearcoat", "KHR_materials_iridescence", "KHR_materials_sheen", "KHR_materials_specular");

    /** By glTF's convention a name is a vendor, a subject and a feature. These subjects leave shapes as they are. */
    private static final Pattern HARMLESS_NAME = Pattern.compile(
            "[^_]+_(materials?|lights?|textures?|images?|techniques?|animations?|audio|physics|xmp|RTC)(_.*)?");

    private static final Set<String> HARMLESS_LISTS =
            Set.of("materials", "textures", "images", "samplers", "animations", "cameras");

    private Extensions() {}

    static void check(Json root, Load load) throws InputException {
        Set<String> harmless = null;
        for (Json required : root.get("extensionsRequired").list()) {
            String name = required.text("");
            if (!READ.contains(name) && !HARMLESS_NAME.matcher(name).matches()) {
                harmless = harmless == null ? harmlessByPlace(root) : harmless;
                if (!harmless.contains(name)) {
                    throw required.error("the required extension " + Text.quote(name) + " is not supported");
                }
            }
        }
        for (String list : List.of("extensionsRequired", "extensionsUsed")) {
            for (Json used : root.get(list).list()) {
                String name = used.text("");
                boolean forPbr = FOR_PBR.contains(name);
                if (forPbr ? !load.isPbr() : !READ.contains(name)) {
                    load.warn(load.error(
                            "", "the extension " + Text.quote(name) + " is ignored" + (forPbr ? " without pbr" : "")));
                }
            }
        }
    }

    /** The extensions that the file has on materials and the like, and nowhere else but in its own root object. */
    private static Set<String> harmlessByPlace(Json root) throws InputException {
        Set<String> harmless = new HashSet<>();
        Set<String> others = new HashSet<>();
        for (Json list : root.members()) {
            if (list.isList()) {
                collect(list, HARMLESS_LISTS.contains(list.key()) ? harmless : others);
            }
        }
        harmless.removeAll(others);
        return harmless;
    }

    private static void collect(Json json, Set<String> names) throws InputException {
        for (Json child : json.isObject() ? json.members() : json.isList() ? json.list() : List.<Json>of()) {
            if (json.key().equals("extensions")) {
                names.add(child.key());
            }
            collect(child, names);
        }
    }
}
