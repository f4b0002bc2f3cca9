package org.rueda.engine;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Logins;
import org.rueda.journal.schema.Action;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldException;
import org.rueda.journal.schema.Schema;

/** Something asked of the exchange. Its action and fields are those of a row of a commands file. Immutable. */
public final class Command {
    private static final Pattern ENTRY_NUMBER = Pattern.compile("\\.[1-9]\\d*\\.");

    private final Action action;
    private final Map<String, String> fields;
    private final @Nullable LocalDateTime time;

    private Command(Action action, Map<String, String> fields, @Nullable LocalDateTime time) {
        this.action = action;
        this.fields = fields;
        this.time = time;
    }

    /**
     * Starts any command.
     *
     * @param action such as {@code exercise}, {@code deposit} or {@code clock}
     * @return the command, with no fields yet
     * @throws IllegalArgumentException if there is no such action
     */
    public static Command of(String action) {
        Action known = Schema.get().action(action);
        if (known == null) {
            List<String> names =
                    Schema.get().actions().stream().map(Action::name).toList();
            throw new IllegalArgumentException(FieldException.quote(action) + " is not one of the actions " + names);
        }
        return new Command(known, Map.of(), null);
    }

    /**
     * A limit order to buy, for the day. Add {@code tif} or other terms {@link #with(String, String) with} a field.
     *
     * @param id the sender's own name for it, new that day
     * @param account whose it is
     * @param symbol a series or a combination
     * @param lots how many
     * @param price the most to pay
     * @return the command
     */
    public static Command buy(String id, String account, String symbol, long lots, BigDecimal price) {
        return order("buy", id, account, symbol, lots, price);
    }

    /**
     * A limit order to sell, for the day. Add {@code tif} or other terms {@link #with(String, String) with} a field.
     *
     * @param id the sender's own name for it, new that day
     * @param account whose it is
     * @param symbol a series or a combination
     * @param lots how many
     * @param price the least to take
     * @return the command
     */
    public static Command sell(String id, String account, String symbol, long lots, BigDecimal price) {
        return order("sell", id, account, symbol, lots, price);
    }

    /**
     * Cancels a live order.
     *
     * @param id the one that the sender gave it
     * @return the command
     */
    public static Command cancel(String id) {
        return of("cancel").with("id", id);
    }

    /**
     * Undoes one of today's trades. {@link #with(String, BigDecimal) With} a {@code price}, it reprices it instead.
     *
     * @param trade its number
     * @return the command
     */
    public static Command bust(long trade) {
        return of("bust").with("trade", trade);
    }

    /**
     * Gives the command a time of its own, so that one list can span days.
     *
     * @param time the local time of Buenos Aires
     * @return a copy with that time
     */
    public Command at(LocalDateTime time) {
        return new Command(action, fields, requireNonNull(time));
    }

    /**
     * Sets a field.
     *
     * @param field its column in a commands file. An entry of a group has its number, as in {@code entries.2.bid}
     * @param value a number has a point for decimals, and a choice is in lower case
     * @return a copy with that field
     * @throws IllegalArgumentException if the action has no such field
     */
    public Command with(String field, String value) {
        List<String> names = action.fields().stream().map(Field::name).toList();
        String column = field.contains(".") ? ENTRY_NUMBER.matcher(field).replaceFirst(".") : field;
        if (!names.contains(column) || (field.contains(".") && column.equals(field))) {
            throw new IllegalArgumentException(
                    FieldException.quote(field) + " is not one of the fields of " + action.name() + ": " + names);
        }
        Map<String, String> changed = new LinkedHashMap<>(fields);
        changed.put(field, value);
        return new Command(action, changed, time);
    }

    /**
     * Sets a whole number.
     *
     * @param field as for {@link #with(String, String)}
     * @param value what it is to be
     * @return a copy with that field
     */
    public Command with(String field, long value) {
        return with(field, Long.toString(value));
    }

    /**
     * Sets a price or an amount.
     *
     * @param field as for {@link #with(String, String)}
     * @param value what it is to be
     * @return a copy with that field
     */
    public Command with(String field, BigDecimal value) {
        boolean isOrdinary = Math.abs((long) value.scale()) < 100;
        return with(field, isOrdinary ? value.stripTrailingZeros().toPlainString() : value.toString());
    }

    /**
     * Sets a date.
     *
     * @param field as for {@link #with(String, String)}
     * @param value what it is to be
     * @return a copy with that field
     */
    public Command with(String field, LocalDate value) {
        return with(field, value.toString());
    }

    /** {@return text such as {@code cancel id=a1}} */
    @Override
    public String toString() {
        return fields.entrySet().stream().map(field -> " " + field).collect(Collectors.joining("", action.name(), ""));
    }

    /** Its own time, which must not be earlier, or else the one given. */
    long timeAfter(long nowNanos) {
        return time == null ? nowNanos : Times.notBefore(nowNanos, time, this);
    }

    Command forAccount(String account) {
        boolean isMissing = !fields.containsKey("account")
                && action.fields().stream()
                        .anyMatch(field -> field.required() && field.name().equals("account"));
        return isMissing ? with("account", account) : this;
    }

    String action() {
        return action.name();
    }

    byte[] encode(long timeNanos) {
        try {
            return action.encode(timeNanos, Logins.OPERATOR, fields::get);
        } catch (FieldException e) {
            throw new IllegalArgumentException(action.name() + ": " + e.getMessage(), e);
        }
    }

    private static Command order(String side, String id, String account, String symbol, long lots, BigDecimal price) {
        return of("order")
                .with("id", id)
                .with("account", account)
                .with("symbol", symbol)
                .with("side", side)
                .with("lots", lots)
                .with("price", price);
    }
}
