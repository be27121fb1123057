/**
 * Shows a Hadoop file system as one of {@code java.nio.file}, so that the readers find a model's files, and keep to a
 * root, by the same code as on a disk. It has only what they and the job use. Not part of the API.
 */
@org.jspecify.annotations.NullMarked
package io.spanlight.spark.hadoop;
