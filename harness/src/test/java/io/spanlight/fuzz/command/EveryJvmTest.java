package io.spanlight.fuzz.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.spanlight.SimdSupport;
import io.spanlight.jvm.ChildJvm;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Seeded runs in JVMs of their own: at every vector width, without the incubator module and without FMA. */
class EveryJvmTest {
    /** These cases run every stage. */
    private static final List<String> RUN =
            List.of("--seed=2025", "--cases=300", "--warm-up=2", "--output=target/fuzz-failures");

    /** Every CPU with FMA must arrive at this, which no comparison on one machine can show. */
    private static final String DIGEST = "1ef329a23288f13a";

    @Test
    void everyWidthAndNoVectorsAtAllGiveTheRecordedBits() throws Exception {
        FuzzReport plain = Children.fuzz(List.of("-XX:+UseSerialGC"), RUN);
        assertThat(plain.failed()).isEmpty();
        assertThat(plain.cases()).isEqualTo(300);
        assertThat(plain.backend()).isEqualTo("scalar");
        assertThat(plain.reason()).contains("--add-modules jdk.incubator.vector");
        assertThat(plain.compiledSpans()).isZero();

        assumeTrue(hasFma());
        assertRecorded(plain);

        assumeTrue(SimdSupport.current().isAvailable());
        Run run = Run.of(RUN, "--widths=all", "--json");
        assertThat(run.status()).as(run.out()).isZero();
        WidthsReport report = Summary.JSON.readValue(run.out(), WidthsReport.class);
        assertThat(report.vectorWidths().getFirst().vectorBits()).isEqualTo(128);
        assertThat(report.vectorWidths().getLast().vectorBits())
                .isEqualTo(SimdSupport.current().vectorBits());
        report.vectorWidths().forEach(EveryJvmTest::assertRecorded);
    }

    private static void assertRecorded(FuzzReport report) {
        assertThat(report.digest())
                .as("The digest at %d vector bits. It changes only in a commit that says why.", report.vectorBits())
                .isEqualTo(DIGEST);
    }

    private static boolean hasFma() {
        var flags = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return Boolean.parseBoolean(flags.getVMOption("UseFMA").getValue());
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
