/** Renders on Apache Spark: {@link io.spanlight.spark.SparkRenderer} for programs, and a job for spark-submit. */
@org.jspecify.annotations.NullMarked
package io.spanlight.spark;
