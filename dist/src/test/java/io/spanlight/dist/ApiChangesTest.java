package io.spanlight.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Each type here is a later release of {@link Released}. They are public, or there would be nothing to record. */
public class ApiChangesTest {
    public interface Released {
        int MAX_SIDE = 100;
        int VERSION = 1;

        int size();
    }

    public interface Broken {
        int MAX_SIDE = 99;
        int VERSION = 2;

        long size();
    }

    public interface Emptied {}

    public interface Demanding extends Runnable {
        int MAX_SIDE = 100;
        int VERSION = 1;

        int size();

        void close();
    }

    public interface Grown {
        int MAX_SIDE = 1000;
        int VERSION = 1;

        int size();

        default void close() {}
    }

    @Test
    void aRemovalBreaks() throws Exception {
        assertThat(changes(Emptied.class).breaking()).hasSize(3);
    }

    @Test
    void aChangedReturnTypeOrConstantAndALowerLimitBreak() throws Exception {
        assertThat(changes(Broken.class).breaking())
                .contains(
                        "public abstract int T.size()",
                        "public static final int T.VERSION = 1",
                        "public static final int T.MAX_SIDE = 100");
    }

    @Test
    void moreToImplementBreaks() throws Exception {
        assertThat(changes(Demanding.class).breaking())
                .containsExactlyInAnyOrder("public abstract void T.close()", "T is a Runnable");
    }

    @Test
    void aHigherLimitAndADefaultMethodOnlyNeedRecording() throws Exception {
        assertThat(changes(Grown.class).breaking()).isEmpty();
        assertThat(changes(Grown.class).added())
                .containsExactlyInAnyOrder(
                        "public default void T.close()", "public static final int T.MAX_SIDE = 1000");
    }

    @Test
    void aNewInterfaceBreaksNothing() throws Exception {
        assertThat(new ApiChanges(List.of(), describe(Demanding.class)).breaking())
                .isEmpty();
    }

    @Test
    void aRecordHasSupertypesConstantsAndSignatures() throws Exception {
        assertThat(ExportedApi.of(Integer.class))
                .contains(
                        "public final class Integer",
                        "Integer is a Comparable<Integer>",
                        "public static final int Integer.SIZE = 32",
                        "public static int Integer.parseInt(String,int) throws NumberFormatException")
                .noneMatch(line -> line.contains("private") || line.contains("compareTo(Object)"));
    }

    private static ApiChanges changes(Class<?> later) throws IllegalAccessException {
        return new ApiChanges(describe(Released.class), describe(later));
    }

    private static List<String> describe(Class<?> type) throws IllegalAccessException {
        return ExportedApi.of(type).stream()
                .map(line -> line.replace(type.getName(), "T"))
                .toList();
    }
}
