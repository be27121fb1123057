package io.spanlight.model.studio;

import io.spanlight.Vec3;
import io.spanlight.render.Transform;

/** Where an object stands, in a scene file's terms: scaled, then turned by degrees about X, Y and Z, then shifted. */
public record Placement(Vec3 scale, Vec3 rotate, Vec3 translate) {
    public Placement(double scale, Vec3 rotate, Vec3 translate) {
        this(new Vec3(scale, scale, scale), rotate, translate);
    }

    public Transform transform() {
        return Transform.scale(scale.x(), scale.y(), scale.z())
                .then(Transform.rotateX(rotate.x()))
                .then(Transform.rotateY(rotate.y()))
                .then(Transform.rotateZ(rotate.z()))
                .then(Transform.translate(translate.x(), translate.y(), translate.z()));
    }
}
