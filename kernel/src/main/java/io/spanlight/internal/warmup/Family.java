package io.spanlight.internal.warmup;

import io.spanlight.internal.simd.VectorProbe;
import io.spanlight.internal.stage.StageCompiler;
import io.spanlight.internal.stage.StageCompiler.Definitions;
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

    /** What the names of its classes start with. */
    public final String stem;

    final int scratch;

    /** A bit for each stage that has been asked for, and for each that has changed over. Set by {@link WarmUp}. */
    volatile int wanted;

    volatile int ready;

    private final @Nullable Definitions definitions;
    private final boolean emitted;
    private volatile @Nullable T scalar;
    private volatile @Nullable T vector;
    private @Nullable Constructor<?> dispatcher;

    /** For built-in stages that static methods define. */
    public Family(Class<T> type) {
        this(type, type.getName(), null, true, 0);
    }

    /**
     * For stages that are defined at run time.
     *
     * @param emitted whether the build has put their classes into the jar
     * @param scratch the floats that they reach in a scratch array, where that is more than usual
     */
    public Family(Class<T> type, String stem, @Nullable Definitions definitions, boolean emitted, int scratch) {
        this.type = type;
        this.stem = stem;
        this.definitions = definitions;
        this.emitted = emitted;
        this.scratch = scratch;
    }

    public StageCompiler compiler() {
        return definitions == null ? new StageCompiler(type) : new StageCompiler(type, stem, definitions);
    }

    /** The stem without its package. */
    public String name() {
        return stem.substring(Math.max(stem.lastIndexOf('.'), stem.lastIndexOf('$')) + 1);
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
            for (int call = 0; call < 300 * (definitions == null ? Integer.SIZE : 1); call++) {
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
            Class<?> twin = emitted && !inFolder() ? find(target) : null;
            if (twin == null) {
                twin = MethodHandles.privateLookupIn(type, MethodHandles.lookup())
                        .defineHiddenClass(compiler().compile(target), true)
                        .lookupClass();
            }
            return twin.getConstructors()[0];
        } catch (IllegalAccessException impossible) {
            throw new LinkageError("cannot define " + target.className(stem), impossible);
        }
    }

    private @Nullable Class<?> find(Target target) {
        try {
            return Class.forName(target.className(stem), true, type.getClassLoader());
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
