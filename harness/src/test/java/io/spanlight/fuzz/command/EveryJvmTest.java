package io.spanlight.fuzz.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spanlight.SimdSupport;
import io.spanlight.jvm.ChildJvm;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Seeded runs in JVMs of their own: at every vector width, without the incubator module and without FMA. */
class EveryJvmTest {
    private static final List<String> RUN =
            List.of("--seed=2025", "--cases=300", "--warm-up=2", "--output=target/fuzz-failures");

    @Test
    void everyWidthAndNoVectorsAtAllGiveTheSameBits() throws Exception {
        FuzzReport plain = Children.fuzz(List.of("-XX:+UseSerialGC"), RUN);
        assertThat(plain.failed()).isEmpty();
        assertThat(plain.cases()).isEqualTo(300);
        assertThat(plain.backend()).isEqualTo("scalar");
        assertThat(plain.reason()).contains("--add-modules jdk.incubator.vector");
        assertThat(plain.compiledSpans()).isZero();

        assumeTrue(SimdSupport.current().isAvailable());
        Run run = Run.of(RUN, "--widths=all", "--json");
        assertThat(run.status()).as(run.out()).isZero();
        WidthsReport report = Summary.JSON.readValue(run.out(), WidthsReport.class);
        assertThat(report.vectorWidths().getFirst().vectorBits()).isEqualTo(128);
        assertThat(report.vectorWidths().getLast().vectorBits())
                .isEqualTo(SimdSupport.current().vectorBits());
        assertThat(report.vectorWidths())
                .allSatisfy(width -> assertThat(width.digest()).isEqualTo(plain.digest()));
    }

    @Test
    void aTimeLimitStillGivesEachWidthTheSameCases() throws Exception {
        assumeTrue(ChildJvm.vectorWidths().size() > 1);
        Run run = Run.of("--seed=5", "--seconds=0.3", "--warm-up=0", "--widths=128,256", "--json");
        assertThat(run.status()).as(run.out()).isZero();
        List<FuzzReport> widths =
                Summary.JSON.readValue(run.out(), WidthsReport.class).vectorWidths();
        assertThat(widths).extracting(FuzzReport::vectorBits).containsExactly(128, 256);
        assertThat(widths.getLast().cases()).isEqualTo(widths.getFirst().cases());
    }

    @Test
    void withoutFmaTheToleranceStillHolds() throws Exception {
        FuzzReport report = Children.fuzz(List.of("--add-modules=jdk.incubator.vector", "-XX:-UseFMA"), RUN);
        assertThat(report.failed()).isEmpty();
        assertThat(report.cases()).isEqualTo(300);
        assertThat(report.backend()).isEqualTo("scalar");
    }
}
