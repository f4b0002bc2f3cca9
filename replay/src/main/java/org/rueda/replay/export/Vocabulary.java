package org.rueda.replay.export;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldType;
import org.rueda.journal.schema.Schema;
import org.rueda.replay.report.Report;

/** One name for each field, and one type for each name, across all records and reports. No name is a word of SQL. */
final class Vocabulary {
    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            Map.entry("series", "symbol"),
            Map.entry("buy_series", "symbol"),
            Map.entry("sell_series", "symbol"),
            Map.entry("first", "first_symbol"),
            Map.entry("second", "second_symbol"),
            Map.entry("third", "third_symbol"),
            Map.entry("parent", "parent_symbol"),
            Map.entry("number", "order_number"),
            Map.entry("order", "order_number"),
            Map.entry("buy_number", "buy_order_number"),
            Map.entry("sell_number", "sell_order_number"),
            Map.entry("buy_order_id", "buy_id"),
            Map.entry("sell_order_id", "sell_id"),
            Map.entry("from", "from_account"),
            Map.entry("to", "to_account"),
            Map.entry("group", "account_group"),
            Map.entry("limit", "quota_limit"));

    /** The columns that the export adds to records' own. */
    private static final Set<String> ADDED = Set.of("record", "command_record", "day", "name", Table.AS_GIVEN);

    /** The words that DuckDB would take for a column only in quotes. */
    private static final Set<String> SQL_WORDS = Set.copyOf(words("""
            all analyse analyze and anti any array as asc asof asymmetric at authorization binary both by case cast
            check collate collation column columns concurrently constraint create cross default deferrable desc
            describe distinct do else end except false fetch for foreign freeze from full generated glob group having
            ilike in initially inner intersect into is isnull join lambda lateral leading left like limit map natural
            not notnull null offset on only or order outer overlaps pivot pivot_longer pivot_wider placing positional
            primary qualify references returning right select semi show similar some struct summarize symmetric table
            tablesample then to trailing true try_cast union unique unpack unpivot using variadic verbose when where
            window with
            """));

    /** Where a report means by a name another thing than the records do. */
    private static final Map<String, String> IN_REPORTS =
            Map.of("quota.quota", "quota_name", "credit.left", "credit_left");

    /** The columns of reports and of the book's changes that aren't text, beyond those that records have too. */
    private static final Map<ColumnType, String> NOT_TEXT = Map.of(
            ColumnType.WHOLE,
            """
            record command_record alert other_lots orders changes trades bought sold last_lots volume uncovered holders
            writers shown traded quotes protections
            """,
            ColumnType.DECIMAL,
            """
            gain cost trade_price last_price average_price open high low previous_close excess lacking to_spare
            quota_limit used free volatility_pct delta gamma vega theta open_seconds quoted_seconds two_sided_seconds
            two_sided_pct average_spread widest_spread average_bid_lots average_offer_lots
            line has needs credit_left
            """,
            ColumnType.DATE,
            "day",
            ColumnType.TIME,
            "changed_at filled_at ended_at");

    private static final Map<String, ColumnType> TYPES = types();

    private Vocabulary() {}

    /** The column of a record's field; or of a group's, given the fields of its entries. */
    static String name(Field field, List<Field> others) {
        String name = field.name().replace('.', '_');
        if (field.name().startsWith("order.")) {
            // An order's terms go by their own names, unless the record has a price or lots beside them.
            String plain = field.name().substring("order.".length());
            name = others.stream().anyMatch(other -> other.name().equals(plain)) ? name : plain;
        }
        if (field.type() == FieldType.TIME && !name.endsWith("time")) {
            return name + "_time";
        }
        return ADDED.contains(name) ? "other_" + name : usual(name);
    }

    static String name(Report report, String column) {
        return IN_REPORTS.getOrDefault(report.name() + "." + column, usual(column));
    }

    private static String usual(String name) {
        return SYNONYMS.getOrDefault(name, SQL_WORDS.contains(name) ? name + "_" : name);
    }

    private static List<String> words(String text) {
        return List.of(text.strip().split("\\s+", -1));
    }

    static Column column(String name, String description) {
        return new Column(name, TYPES.getOrDefault(name, ColumnType.TEXT), description);
    }

    /** A login is exported as its user's name. */
    static boolean isLogin(String name) {
        return name.equals("login") || name.endsWith("_login");
    }

    private static Map<String, ColumnType> types() {
        Map<String, ColumnType> types = new HashMap<>();
        NOT_TEXT.forEach((type, names) -> words(names).forEach(name -> types.put(name, type)));
        for (Schema.Shape shape : Schema.get().shapes()) {
            add(types, shape.fields());
            shape.groups().values().forEach(fields -> add(types, fields));
        }
        return types;
    }

    private static void add(Map<String, ColumnType> types, List<Field> fields) {
        for (Field field : fields) {
            String name = name(field, fields);
            types.merge(name, isLogin(name) ? ColumnType.TEXT : ColumnType.of(field.type()), ColumnType::or);
        }
    }
}
