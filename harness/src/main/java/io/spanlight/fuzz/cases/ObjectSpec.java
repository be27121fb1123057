package io.spanlight.fuzz.cases;

import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Instance;
import io.spanlight.render.Transform;
import org.jspecify.annotations.Nullable;

/** A mesh in a scene: scaled, then rotated about X, Y and Z in degrees, then moved. */
public record ObjectSpec(
        MeshSpec mesh,
        @Omissible @Nullable Triple scale,
        @Omissible @Nullable Triple rotate,
        @Omissible @Nullable Triple translate,
        SurfaceSpec surface,
        @Omissible boolean castsShadow) {

    Instance toInstance(Transform world, Reflectance ofScene) {
        Transform placed = scale == null ? Transform.IDENTITY : Transform.scale(scale.x(), scale.y(), scale.z());
        if (rotate != null) {
            placed = placed.then(rotation(rotate));
        }
        if (translate != null) {
            placed = placed.then(Transform.translate(translate.x(), translate.y(), translate.z()));
        }
        return Instance.of(mesh.toMesh())
                .withSurface(surface.toSurface(ofScene))
                .withTransform(placed.then(world))
                .withCastsShadow(castsShadow);
    }

    static Transform rotation(Triple degrees) {
        return Transform.rotateX(degrees.x())
                .then(Transform.rotateY(degrees.y()))
                .then(Transform.rotateZ(degrees.z()));
    }
}
