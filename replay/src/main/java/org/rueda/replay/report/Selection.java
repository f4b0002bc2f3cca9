package org.rueda.replay.report;

import org.jspecify.annotations.Nullable;
import org.rueda.replay.Days;

/**
 * Which of a report's rows are wanted.
 *
 * @param days null for the latest
 * @param agent if given, only what that agent may see: the market's figures and its own business
 * @param account if given, only that account's rows
 */
public record Selection(
        @Nullable Days days,
        @Nullable String agent,
        @Nullable String account) {
    public static Selection of(@Nullable Days days) {
        return new Selection(days, null, null);
    }
}
