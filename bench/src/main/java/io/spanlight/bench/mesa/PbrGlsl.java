package io.spanlight.bench.mesa;

/**
 * {@code pbr} without glTF's extensions, in GLSL. It has the kernel's savings: what does not depend on the light is
 * hoisted, and a light takes one division.
 */
final class PbrGlsl {
    /** Follows n and v, and sets albedo to the share of ambient light that comes back, by the kernel's fits. */
    static final String PRELUDE = """
        float rough = max(roughness, 0.03), alpha = rough * rough, alpha2 = alpha * alpha;
        float along = dot(n, v), nv = max(along, 0.0), smithV = sqrt(nv * nv * (1.0 - alpha2) + alpha2);
        float t = alpha / (alpha + nv), low = 1.0 - nv, low2 = low * low;
        vec3 fit = vec3(0.0128, -0.5146, 8.229) + t * (vec3(1.5247, 5.1417, -22.0415) + t * vec3(-1.7431, -4.0292, 16.9515));
        float lost = max(t * (1.0 - t) * (fit.x + alpha * (fit.y + alpha * fit.z)), 0.0);
        float ofF90 = low * (low2 * low2 * (1.0 + t * (0.0225 - 1.6134 * rough + 0.9682 * t))
                + t * (1.2153 * rough - 0.3535 - 1.223 * t));
        ofF90 = clamp(ofF90, 0.0, 1.0 - lost);
        float ofF0 = 1.0 - lost - ofF90, mirrored = headOn * ofF0 + ofF90;
        vec3 albedo = mix(mirrored + diffuseColor * (1.0 - mirrored),
                (diffuseColor * ofF0 + ofF90) / (1.0 - lost * (min(diffuseColor, 1.0) * (20.0 / 21.0) + 1.0 / 21.0)), metallic);
        vec3 f0 = mix(vec3(headOn), diffuseColor, metallic), body = diffuseColor * ((1.0 - metallic) * (1.0 - headOn));
        """;

    /** Follows l, nl and a, and adds a light of the colour given. */
    static final String LIGHT = """
        float h2 = 2.0 + 2.0 * dot(l, v), up = (nl + along) * (nl + along), root = up * (alpha2 - 1.0) + h2;
        float f = 1.0 - 0.5 * sqrt(h2), f2 = f * f, schlick = f2 * f2 * f;
        float lobe = 0.5 * alpha2 * h2 * h2
                / (root * root * (nl * smithV + nv * sqrt(nl * nl * (1.0 - alpha2) + alpha2)));
        diffuse += (nl > 0.0 ? a * nl : 0.0) * max(f0 * ((1.0 - schlick) * lobe) + schlick * lobe + body * (1.0 - schlick), 0.0) * %s;
        """;

    private PbrGlsl() {}
}
