package org.rueda.engine;

import java.time.LocalDateTime;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Collectors;

/** Something that happened, as its record in the journal has it. Later releases may add kinds of event, and fields. */
public final class Event {
    private final long number;
    private final LocalDateTime time;
    private final String name;
    private final Map<String, String> fields;

    Event(long number, LocalDateTime time, String name, Map<String, String> fields) {
        this.number = number;
        this.time = time;
        this.name = name;
        this.fields = Collections.unmodifiableMap(fields);
    }

    /** {@return its place among the journal's records, counted from 1} */
    public long number() {
        return number;
    }

    /** {@return when it happened, on the market's clock} */
    public LocalDateTime time() {
        return time;
    }

    /** {@return its kind, such as {@code OrderAccepted}, {@code Traded} or {@code Refused}} */
    public String name() {
        return name;
    }

    /**
     * {@return its fields as {@code rueda events} prints them, without the empty ones} Numbers are exact, and fit
     * {@link java.math.BigDecimal#BigDecimal(String)}. A {@code Refused} event also has {@code message}, the cause in
     * words.
     */
    public Map<String, String> fields() {
        return fields;
    }

    /** {@return its kind and its fields, on one line} */
    @Override
    public String toString() {
        return fields.entrySet().stream().map(field -> " " + field).collect(Collectors.joining("", name, ""));
    }
}
