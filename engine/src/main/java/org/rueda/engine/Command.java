package org.rueda.engine;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.rueda.engine.market.Logins;
import org.rueda.journal.schema.Action;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldException;
import org.rueda.journal.schema.Schema;

/** Something asked of the exchange. Its action and fields are those of a row of a commands file. Immutable. */
public final class Command {
    private final Action action;
    private final Map<String, String> fields;

    private Command(Action action, Map<String, String> fields) {
        this.action = action;
        this.fields = fields;
    }

    /**
     * Starts any command.
     *
     * @param action such as {@code exercise}, {@code deposit} or {@code clock}
     * @throws IllegalArgumentException if there is no such action
     */
    public static Command of(String action) {
        Action known = Schema.get().action(action);
        if (known == null) {
            List<String> names =
                    Schema.get().actions().stream().map(Action::name).toList();
            throw new IllegalArgumentException(FieldException.quote(action) + " is not one of the actions " + names);
        }
        return new Command(known, Map.of());
    }

    /** A limit order to buy, for the day. Add {@code tif} or other terms {@link #with(String, String) with} a field. */
    public static Command buy(String id, String account, String symbol, long lots, BigDecimal price) {
        return order("buy", id, account, symbol, lots, price);
    }

    /** A limit order to sell, for the day. */
    public static Command sell(String id, String account, String symbol, long lots, BigDecimal price) {
        return order("sell", id, account, symbol, lots, price);
    }

    /** Cancels the live order that has this id. */
    public static Command cancel(String id) {
        return of("cancel").with("id", id);
    }

    /** Undoes one of today's trades. {@link #with(String, BigDecimal) With} a {@code price}, it reprices it instead. */
    public static Command bust(long trade) {
        return of("bust").with("trade", trade);
    }

    /**
     * This command with a field set. A number has a point for decimals, and a choice is in lower case.
     *
     * @throws IllegalArgumentException if the action has no such field
     */
    public Command with(String field, String value) {
        List<String> names = action.fields().stream().map(Field::name).toList();
        if (!names.contains(field)) {
            throw new IllegalArgumentException(
                    FieldException.quote(field) + " is not one of the fields of " + action.name() + ": " + names);
        }
        Map<String, String> changed = new LinkedHashMap<>(fields);
        changed.put(field, value);
        return new Command(action, changed);
    }

    /** This command with a whole number set. */
    public Command with(String field, long value) {
        return with(field, Long.toString(value));
    }

    /** This command with a price or amount set. */
    public Command with(String field, BigDecimal value) {
        boolean isOrdinary = Math.abs((long) value.scale()) < 100;
        return with(field, isOrdinary ? value.stripTrailingZeros().toPlainString() : value.toString());
    }

    /** This command with a date set. */
    public Command with(String field, LocalDate value) {
        return with(field, value.toString());
    }

    /** Such as {@code cancel id=a1}. */
    @Override
    public String toString() {
        return fields.entrySet().stream().map(field -> " " + field).collect(Collectors.joining("", action.name(), ""));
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
