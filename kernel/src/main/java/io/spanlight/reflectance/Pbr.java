package io.spanlight.reflectance;

import static io.spanlight.reflectance.Parameter.*;

import java.util.function.Function;

/** glTF's metallic-roughness: a metal or a dielectric, under an optional film, sheen and clearcoat. */
final class Pbr implements Function<ShadingPoint, Real3> {
    @Override
    public Real3 apply(ShadingPoint p) {
        Real open = p.constant(1).mix(p.number(OCCLUSION), p.number(OCCLUSION_STRENGTH));
        Real underCoat = clearcoat(p, open);
        return base(p, underCoat.mul(sheen(p, underCoat, open)), open);
    }

    /** Each layer is given the share of light that those above let by, and the share of the surroundings that it sees. */
    private static Real3 base(ShadingPoint p, Real share, Real open) {
        Ggx ggx = new Ggx(p, p.number(ROUGHNESS));
        Real3 color = p.diffuse();
        Real metal = p.number(METALLIC);
        Real dielectric = metal.oneMinus();
        Real f90 = p.number(SPECULAR_STRENGTH);
        Real headOn = p.number(IOR).sub(1).div(p.number(IOR).add(1)).power(2);
        Real3 f0 = p.color(SPECULAR_TINT).map(tint -> tint.mul(headOn).min(1).mul(f90));
        Real3 diffuse = color.mul(dielectric.mul(p.number(TRANSMISSION).oneMinus()));

        Real lost = ggx.lost();
        Real ofF90 = ggx.atGrazing();
        Real ofF0 = lost.oneMinus().sub(ofF90);
        Real3 mirrored = f0.map(f -> f.mul(ofF0).add(f90.mul(ofF90)));
        // Multiple scattering, as a geometric series in the mean of F (Fdez-Agüera, 2019).
        Real3 metallic = color.map(f -> f.mul(ofF0)
                .add(ofF90)
                .div(f.min(1).mul(-20.0 / 21).add(-1.0 / 21).mul(lost).add(1)));
        Real entering = mirrored.largest().oneMinus();
        Real bare = p.number(IRIDESCENCE).oneMinus();
        // The share differs for each fragment, so it comes last: in most materials all before it is uniform.
        Real seen = share.mul(open);
        p.addGlossyLobe(mirrored.mul(dielectric).add(metallic.mul(metal)).mul(seen.mul(bare)), p.number(ROUGHNESS));
        p.addDiffuseLobe(diffuse.mul(entering.mul(seen)));
        p.addTransmission(color.mul(dielectric.mul(p.number(TRANSMISSION))).mul(entering.mul(share)));

        Real schlick = ggx.schlick();
        Real3 bothF0 = f0.mul(dielectric.mul(bare)).add(color.mul(metal.mul(bare)));
        Real3 fresnel = bothF0.mix(Real3.of(f90.mul(dielectric).add(metal).mul(bare)), schlick);
        Real3 film = ThinFilm.reflected(p, f0.mix(color, p.number(METALLIC))).mul(p.number(IRIDESCENCE));
        p.addTerm(film.mul(ggx.reflected(share)));
        p.addGlossyLobe(film.mul(seen), p.number(ROUGHNESS));
        Real notMirrored = f0.largest().oneMinus().mix(f90.oneMinus(), schlick);
        return fresnel.mul(ggx.reflected(share))
                .add(diffuse.mul(notMirrored.mul(share).mul(p.normal().dot(p.light()))));
    }

    /** Returns the share of light that passes it. */
    private static Real clearcoat(ShadingPoint p, Real open) {
        Real NoV = p.normal().dot(p.view()).saturate();
        Real mirrored = NoV.oneMinus().power(5).mul(0.96).add(0.04).mul(p.number(CLEARCOAT));
        p.addTerm(Real3.of(new Ggx(p, p.number(CLEARCOAT_ROUGHNESS)).reflected(mirrored)));
        p.addGlossyLobe(Real3.of(mirrored.mul(open)), p.number(CLEARCOAT_ROUGHNESS));
        return mirrored.oneMinus();
    }

    /** The distribution of Estevez and Kulla (2017) with Neubelt and Pettineo's visibility (2013). Returns what passes. */
    private static Real sheen(ShadingPoint p, Real share, Real open) {
        Real roughness = p.number(SHEEN_ROUGHNESS).max(0.2);
        Real alpha = roughness.mul(roughness);
        Real NoV = p.normal().dot(p.view()).saturate();
        Real NoL = p.normal().dot(p.light());
        Real NoH = p.light().add(p.view()).normalize().dot(p.normal());
        Real exponent = p.constant(0.5).div(alpha);
        Real piD = NoH.mul(NoH).oneMinus().pow(exponent).mul(exponent.add(1));
        p.addTerm(p.color(SHEEN)
                .mul(share)
                .mul(piD.mul(NoL).div(NoL.mix(p.constant(1), NoV).mul(4))));

        // A fit to that term's integral.
        Real peak = NoV.mul(alpha).mul(0.2084).add(roughness.mul(-0.5972).add(1.1174));
        Real fall = NoV.mul(2.2746).add(roughness.mul(2.0658).add(-0.6748)).mul(NoV);
        Real albedo = peak.mul(alpha).div(fall.add(alpha));
        p.addDiffuseLobe(p.color(SHEEN).mul(albedo.mul(share).mul(open)));
        return p.color(SHEEN).largest().mul(albedo).oneMinus().max(0);
    }
}
