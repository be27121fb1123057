package io.spanlight.bench.report;

import java.util.List;

/** What a suite measured. It is a record, and its components are the JSON fields. */
public interface Results {
    List<Table> tables();

    Chart.Panel chart();
}
