package org.rueda.engine.pipeline;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.store.Disk;
import org.rueda.journal.store.Durability;

/**
 * How a pipeline runs.
 *
 * @param seed makes the draws' secrets repeatable, and so no longer secret
 * @param onDayEnded hears of each end of day, once it is durable, with the journal's digest at that point
 */
public record PipelineOptions(
        Path directory,
        Durability durability,
        Layout layout,
        @Nullable String seed,
        Disk disk,
        BiConsumer<LocalDate, String> onDayEnded) {
    /** Durable, on the caller's thread, with secrets that nobody can guess. */
    public static PipelineOptions in(Path directory) {
        return new PipelineOptions(directory, Durability.SYNC, Layout.INLINE, null, new Disk(), (day, digest) -> {});
    }

    public PipelineOptions with(Durability changed) {
        return new PipelineOptions(directory, changed, layout, seed, disk, onDayEnded);
    }

    public PipelineOptions with(Layout changed) {
        return new PipelineOptions(directory, durability, changed, seed, disk, onDayEnded);
    }

    public PipelineOptions with(Disk changed) {
        return new PipelineOptions(directory, durability, layout, seed, changed, onDayEnded);
    }

    public PipelineOptions withSeed(@Nullable String changed) {
        return new PipelineOptions(directory, durability, layout, changed, disk, onDayEnded);
    }

    public PipelineOptions onDayEnded(BiConsumer<LocalDate, String> listener) {
        return new PipelineOptions(directory, durability, layout, seed, disk, listener);
    }
}
