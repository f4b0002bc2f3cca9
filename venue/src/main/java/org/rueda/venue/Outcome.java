package org.rueda.venue;

import org.jspecify.annotations.Nullable;
import org.rueda.journal.record.Reason;

/**
 * What the rules made of a command, now durable.
 *
 * @param record the command's number in the journal
 * @param order the number of the order that it entered; otherwise 0
 * @param refusal null if it took effect
 * @param explanation of the refusal
 */
public record Outcome(long record, long order, @Nullable Reason refusal, String explanation) {}
