package io.spanlight.model.obj;

import io.spanlight.Rgb;
import io.spanlight.input.internal.Source;
import io.spanlight.input.internal.Text;
import io.spanlight.model.load.Load;
import io.spanlight.model.load.Surfaces;
import io.spanlight.model.text.Tokenizer;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the statements of an MTL file that bear on a Phong material, and passes over the rest. */
final class MtlReader {
    private final Load load;
    private final Tokenizer in;

    private MtlReader(Load load, Tokenizer in) {
        this.load = load;
        this.in = in;
    }

    static List<MtlMaterial> read(Source source, Load load) throws IOException {
        List<MtlMaterial> materials = new ArrayList<>();
        try (InputStream stream = source.stream()) {
            Tokenizer in = new Tokenizer(source.name(), Text.asUtf8(stream));
            MtlReader reader = new MtlReader(load, in);
            while (in.nextLine()) {
                String keyword = in.word().toLowerCase(Locale.ROOT);
                if (keyword.equals("newmtl")) {
                    materials.add(new MtlMaterial(name(in.continuedRest()), source));
                } else if (!materials.isEmpty() && in.hasToken()) {
                    reader.statement(keyword, materials.getLast());
                }
                in.skipTokens();
            }
        } catch (IOException e) {
            throw Source.failure(source.name(), e);
        }
        return materials;
    }

    /** A name from the rest of a line, without quotes or a comment. "Material #25" is a name. */
    static String name(String rest) {
        String name = rest.replace('\t', ' ');
        int comment = name.indexOf(" # ");
        name = comment < 0 ? name : name.substring(0, comment).strip();
        boolean quoted = name.length() > 1 && name.charAt(0) == '"' && name.indexOf('"', 1) == name.length() - 1;
        return quoted ? name.substring(1, name.length() - 1) : name;
    }

    private void statement(String keyword, MtlMaterial material) throws IOException {
        switch (keyword) {
            case "ka" -> material.ambient = color();
            case "kd" -> material.diffuse = color();
            case "ks" -> material.specular = color();
            case "ke" -> material.emissive = color();
            case "ns" -> material.shininess = in.finiteNumber();
            case "d" -> {
                in.take("-halo");
                material.dissolve = in.finiteNumber();
            }
            case "tr" -> material.transparency = in.finiteNumber();
            case "illum" -> material.highlights = in.finiteNumber() >= 2;
            case "map_kd" -> material.diffuseMap = MtlMap.read(in);
            case "map_ks" -> material.specularMap = MtlMap.read(in);
            case "map_ke" -> material.emissiveMap = MtlMap.read(in);
            case "map_d" -> material.alphaMap = MtlMap.read(in);
            case "norm", "map_kn", "map_normal" -> material.normalMap = MtlMap.read(in);
            case "bump", "map_bump" -> material.bumpMap = MtlMap.read(in);
            default -> {}
        }
    }

    private @Nullable Rgb color() throws IOException {
        if (in.take("spectral")) {
            load.warn(in.error("a spectral colour is left out"));
            return null;
        }
        boolean xyz = in.take("xyz");
        double a = in.finiteNumber();
        boolean gray = !in.hasToken();
        double b = gray ? a : in.finiteNumber();
        double c = gray ? a : in.finiteNumber();
        return xyz
                ? Surfaces.color(
                        3.2406 * a - 1.5372 * b - 0.4986 * c,
                        -0.9689 * a + 1.8758 * b + 0.0415 * c,
                        0.0557 * a - 0.2040 * b + 1.0570 * c)
                : Surfaces.color(a, b, c);
    }
}
