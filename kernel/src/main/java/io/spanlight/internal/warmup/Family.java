package io.spanlight.internal.warmup;

import io.spanlight.internal.simd.VectorProbe;
import io.spanlight.internal.stage.StageCompiler;
import io.spanlight.internal.stage.StageCompiler.Drillable;
import io.spanlight.internal.stage.StageCompiler.Selector;
import io.spanlight.internal.stage.StageCompiler.Target;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.security.CodeSource;
import org.jspecify.annotations.Nullable;

/** The generated classes of up to 32 stages, and which of those are ready to run on vectors. */
public final class Family<T> {
    public final Class<T> type;

    /** A bit for each stage that has been asked for, and for each that has changed over. Set by {@link WarmUp}. */
    volatile int wanted;

    volatile int ready;

    private volatile @Nullable T scalar;
    private volatile @Nullable T vector;
    private @Nullable Constructor<?> dispatcher;

    public Family(Class<T> type) {
        this.type = type;
    }

    public T scalar() {
        T known = scalar;
        return known == null ? loadScalar() : known;
    }

    /** The vector twin, warm or not, or the scalar one where this JVM cannot run it. */
    public T vector() {
        T known = vector;
        return known == null ? loadVector() : known;
    }

    /** Whether some stages have been asked for, and all of those have changed over. */
    public boolean isWarm() {
        return ready != 0 && ready == wanted;
    }

    private synchronized T loadScalar() {
        if (scalar == null) {
            T twin = create(load(Target.SCALAR));
            // The JVM would interpret a stage's first 256 calls, which are much of a picture. So those are empty.
            Object[] memory = new Object[Drillable.MOST_PARAMETERS];
            for (int call = 0; call < 300 * Integer.SIZE; call++) {
                ((Drillable) twin).drill(call / 300, 0, memory);
            }
            scalar = twin;
        }
        return scalar;
    }

    private synchronized T loadVector() {
        if (vector == null) {
            vector = VectorProbe.BITS > 0 ? create(load(Target.ofVectors(VectorProbe.BITS))) : scalar();
        }
        return vector;
    }

    synchronized T dispatcher(Selector selector) {
        if (dispatcher == null) {
            dispatcher = load(Target.DISPATCHER);
        }
        return create(dispatcher, selector);
    }

    /** Takes the class that the build emitted into the jar. In a folder of classes, as an IDE has, that may be stale. */
    private Constructor<?> load(Target target) {
        try {
            Class<?> emitted = inFolder() ? null : emitted(target);
            if (emitted == null) {
                emitted = MethodHandles.privateLookupIn(type, MethodHandles.lookup())
                        .defineHiddenClass(new StageCompiler(type).compile(target), true)
                        .lookupClass();
            }
            return emitted.getConstructors()[0];
        } catch (IllegalAccessException impossible) {
            throw new LinkageError("cannot define " + target.className(type), impossible);
        }
    }

    private @Nullable Class<?> emitted(Target target) {
        try {
            return Class.forName(target.className(type), true, type.getClassLoader());
        } catch (ClassNotFoundException builtWithoutMaven) {
            return null;
        }
    }

    private boolean inFolder() {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        URL location = source == null ? null : source.getLocation();
        return location != null
                && location.getProtocol().equals("file")
                && location.getPath().endsWith("/");
    }

    private T create(Constructor<?> constructor, Object... arguments) {
        try {
            return type.cast(constructor.newInstance(arguments));
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("cannot create " + constructor.getName(), impossible);
        }
    }
}
