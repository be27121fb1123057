package io.spanlight.dist;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes what a modular jar exports, in one self-contained line for each type, supertype and member. */
final class ExportedApi {
    private ExportedApi() {}

    static Set<String> packages(Path jar) {
        return module(jar).descriptor().exports().stream()
                .filter(exported -> !exported.isQualified())
                .map(exported -> exported.source())
                .collect(Collectors.toSet());
    }

    static List<String> of(Path jar) throws IOException, ReflectiveOperationException {
        Set<String> packages = packages(jar);
        List<String> lines = new ArrayList<>(header(module(jar).descriptor()));
        try (ModuleReader reader = module(jar).open();
                Stream<String> entries = reader.list()) {
            for (String entry : entries.sorted().toList()) {
                String folder = entry.substring(0, Math.max(0, entry.lastIndexOf('/')));
                if (entry.endsWith(".class") && packages.contains(folder.replace('/', '.'))) {
                    String name = entry.replace(".class", "").replace('/', '.');
                    lines.addAll(of(Class.forName(name, false, ExportedApi.class.getClassLoader())));
                }
            }
        }
        return lines;
    }

    /** Users' modules name this one, and read what it passes on. */
    private static List<String> header(ModuleDescriptor module) {
        Stream<String> passedOn = module.requires().stream()
                .filter(required -> required.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
                .map(required -> "requires transitive " + required.name())
                .sorted();
        return Stream.concat(Stream.of("module " + module.name()), passedOn).toList();
    }

    static List<String> of(Class<?> type) throws IllegalAccessException {
        for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
            if (!visible(outer.getModifiers())) {
                return List.of();
            }
        }
        List<String> lines = new ArrayList<>();
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .filter(parent -> !parent.equals(Object.class))
                .map(Type::getTypeName)
                .forEach(parent -> lines.add(type.getName() + " is a " + parent));
        for (Field field : type.getDeclaredFields()) {
            if (visible(field)) {
                lines.add(field.toGenericString() + constant(field));
            }
        }
        Stream.<Executable>concat(
                        Arrays.stream(type.getDeclaredConstructors()), Arrays.stream(type.getDeclaredMethods()))
                .filter(ExportedApi::visible)
                .forEach(method -> lines.add(method.toGenericString().replace("synchronized ", "")));
        lines.sort(null);
        lines.addFirst(type.toGenericString());
        return lines.stream()
                .map(line -> line.replaceAll("java\\.lang\\.(?=[A-Z])", ""))
                .toList();
    }

    /** Compilers copy these values into their callers. */
    private static String constant(Field field) throws IllegalAccessException {
        boolean inlined = Modifier.isStatic(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        return inlined ? " = " + field.get(null) : "";
    }

    private static boolean visible(Member member) {
        return visible(member.getModifiers()) && !member.isSynthetic();
    }

    private static boolean visible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static ModuleReference module(Path jar) {
        return ModuleFinder.of(jar).findAll().iterator().next();
    }
}
