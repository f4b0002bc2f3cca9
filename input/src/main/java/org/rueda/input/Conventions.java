package org.rueda.input;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about files that leave it open. What a file shows by itself always wins.
 *
 * @param notes is told of whatever is assumed or ignored
 */
public record Conventions(
        @Nullable DecimalMark decimalMark, @Nullable DateOrder dateOrder, Consumer<String> notes) {}
