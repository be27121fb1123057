package io.spanlight.fuzz.cases;

import static java.util.Objects.requireNonNull;

import io.spanlight.reflectance.Reflectance;
import org.jspecify.annotations.Nullable;

/** A built-in reflectance, a formula, or the one that a user gives to the fuzzer, which no file can hold. */
public record ReflectanceSpec(
        Kind kind, @Omissible @Nullable FormulaSpec formula) {
    public static final ReflectanceSpec GIVEN = new ReflectanceSpec(Kind.GIVEN, null);

    public enum Kind {
        PHONG,
        PBR,
        TOON,
        GOOCH,
        FORMULA,
        GIVEN
    }

    public ReflectanceSpec {
        if ((kind == Kind.FORMULA) != (formula != null)) {
            throw new IllegalArgumentException("a formula goes with the kind \"formula\", and with no other");
        }
    }

    public Reflectance toReflectance(Reflectance given) {
        return switch (kind) {
            case PHONG -> Reflectance.PHONG;
            case PBR -> Reflectance.PBR;
            case TOON -> Reflectance.TOON;
            case GOOCH -> Reflectance.GOOCH;
            case FORMULA -> requireNonNull(formula).toReflectance();
            case GIVEN -> given;
        };
    }
}
