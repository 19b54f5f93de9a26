package io.cutpoint.internal.engine.file;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.ScanSettings;
import io.cutpoint.internal.job.Side;
import io.cutpoint.internal.options.Options;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A job that an engine is to make for its rows, and run.
 *
 * @param step what to call it in reports of progress
 * @param maker takes the columns, and the reading's options with the event as the rows spell it
 */
public record JobOrder(
    String step,
    Reading reading,
    Side side,
    ScanSettings settings,
    BiFunction<List<RelationColumn>, Options, Job> maker) {}
