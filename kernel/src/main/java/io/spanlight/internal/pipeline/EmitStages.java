package io.spanlight.internal.pipeline;

import io.spanlight.internal.program.Lambert;
import io.spanlight.internal.program.Program;
import io.spanlight.internal.stage.StageCompiler;
import io.spanlight.internal.warmup.AlignmentStages;
import io.spanlight.internal.warmup.Family;
import io.spanlight.reflectance.Reflectance;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Run by the build: writes the built-in stages' classes into one folder, and their listings into another. */
public final class EmitStages {
    private EmitStages() {}

    public static List<Family<?>> families() {
        List<Family<?>> families = new ArrayList<>(List.of(AlignmentStages.FAMILY));
        new Stages().all.forEach(demand -> families.add(demand.family));
        for (Reflectance builtIn : List.of(Reflectance.PHONG, Reflectance.PBR, Reflectance.TOON, Reflectance.GOOCH)) {
            families.addAll(Program.emitted(builtIn));
        }
        families.addAll(Program.ofPaths(Lambert.REFLECTANCE));
        return families;
    }

    static void main(String[] folders) throws IOException {
        Path listings = Files.createDirectories(Path.of(folders[1]));
        for (Family<?> family : families()) {
            StageCompiler compiler = family.compiler();
            for (StageCompiler.Target target : StageCompiler.Target.values()) {
                String name = target.className(family.stem).replace('.', '/');
                Files.write(Path.of(folders[0], name + ".class"), compiler.compile(target));
            }
            for (Method stage : StageCompiler.stagesOf(family.type)) {
                String name = family.name() + "." + stage.getName() + ".txt";
                Files.writeString(listings.resolve(name), compiler.listing(stage, StageCompiler.Target.VECTOR8));
            }
        }
    }
}
