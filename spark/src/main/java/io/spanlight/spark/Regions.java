package io.spanlight.spark;

import io.spanlight.cli.JobRunner;
import io.spanlight.render.Frame;
import io.spanlight.render.Scene;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Draws one input's pictures in bands of rows, a task for each, and puts them together on the driver. A region has the
 * bits of the whole, so the seams need no care.
 */
final class Regions implements JobRunner.Delegate {
    private final JavaSparkContext spark;
    private final Work work;
    private final JobRunner runner;
    private final String[] item;
    private final int count;

    Regions(JavaSparkContext spark, Work work, JobRunner runner, String[] item, int count) {
        this.spark = spark;
        this.work = work;
        this.runner = runner;
        this.item = item;
        this.count = count;
    }

    @Override
    public boolean draw(int view, Scene scene, Frame target) {
        int bands = Math.min(count, target.height());
        List<int[]> rectangles = new ArrayList<>();
        for (int band = 0; band < bands; band++) {
            int top = band * target.height() / bands;
            int bottom = (band + 1) * target.height() / bands;
            rectangles.add(new int[] {target.x(), target.y() + top, target.width(), bottom - top});
        }
        List<Object[]> drawn = drawAll(spark, work, item, view, rectangles);
        Object[] whole = runner.arrays(target);
        for (int array = 0; array < whole.length; array++) {
            int filled = 0;
            for (Object[] band : drawn) {
                int length = Array.getLength(band[array]);
                System.arraycopy(band[array], 0, whole[array], filled, length);
                filled += length;
            }
        }
        return true;
    }

    /** Static, so that the task does not hold this object, which cannot travel. */
    private static List<Object[]> drawAll(
            JavaSparkContext spark, Work work, String[] item, int view, List<int[]> rectangles) {
        return spark.parallelize(rectangles, rectangles.size())
                .map(rectangle -> drawOne(work, item, view, rectangle))
                .collect();
    }

    private static Object[] drawOne(Work work, String[] item, int view, int[] rectangle) throws IOException {
        Work.Site site = work.new Site(Executor.easel());
        JobRunner runner = site.runner(site.arguments.threads());
        return runner.arrays(
                runner.drawRegion(site.job(item), view, rectangle[0], rectangle[1], rectangle[2], rectangle[3]));
    }
}
