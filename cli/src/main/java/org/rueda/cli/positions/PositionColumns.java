package org.rueda.cli.positions;

import static java.util.Map.entry;
import static org.rueda.input.Columns.optional;
import static org.rueda.input.Columns.optionalChoice;
import static org.rueda.input.Columns.required;
import static org.rueda.input.Columns.requiredChoice;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.rueda.input.Conventions;
import org.rueda.input.InputException;
import org.rueda.input.Layout;
import org.rueda.input.Spelling;
import org.rueda.input.Table;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldException;
import org.rueda.journal.schema.FieldType;

/** The columns of a positions file, and the headings that brokers' exports and option chains give them. */
final class PositionColumns {
    private static final List<Field> COLUMNS = List.of(
            required("account", FieldType.NAME),
            required("underlying", FieldType.NAME),
            requiredChoice("kind", List.of("call", "put", "forward", "future")),
            required("strike", FieldType.PRICE),
            required("expiry", FieldType.DATE),
            required("lots", FieldType.COUNT),
            optional("premium", FieldType.PRICE),
            required("spot", FieldType.PRICE),
            required("margin_pct", FieldType.DECIMAL),
            optional("lot", FieldType.COUNT),
            optional("quoted_per", FieldType.COUNT),
            optionalChoice("list", List.of("b", "a", "none")),
            optional("covered", FieldType.COUNT),
            optionalChoice("side", List.of("buy", "sell")),
            optional("symbol", FieldType.TEXT),
            optional("currency", FieldType.TEXT),
            optionalChoice("margin_method", List.of("strategies", "scenarios")));

    private static final Field DATE = optional("date", FieldType.DATE);

    private static final List<Field> FOR_SCENARIOS = List.of(
            optional("rate_pct", FieldType.DECIMAL),
            optional("volatility_pct", FieldType.DECIMAL),
            optionalChoice("style", List.of("american", "european")),
            optional("future_price", FieldType.PRICE));

    private static final Set<String> IN_A_TICKER = Set.of("underlying", "kind", "strike", "expiry");

    private static final Map<String, List<String>> HEADINGS = Map.ofEntries(
            headings("account", "cuenta comitente"),
            headings("underlying", "subyacente activo_subyacente activo especie ticker"),
            headings("kind", "tipo_de_opcion option_type call_put put_call c_p tipo type clase c_v compra_venta"),
            headings("strike", "precio_de_ejercicio precio_ejercicio strike_price ejercicio base"),
            headings("expiry", "vencimiento fecha_de_vencimiento vto expiration venc vence maturity"),
            headings("lots", "lotes cantidad_de_lotes contratos cantidad quantity qty cant posicion position"),
            headings("premium", "prima prima_de_cierre precio_de_cierre cierre close ultimo ultimo_precio last precio"),
            headings("spot", "precio_del_subyacente precio_subyacente underlying_price precio_de_contado contado"),
            headings("lot", "lote tamano_del_lote tamano_de_lote lot_size contract_size multiplicador multiplier"),
            headings("covered", "cubiertos lotes_cubiertos covered_lots cubierto cubiertas cubierta cobertura"),
            headings("side", "lado punta c_v compra_venta buy_sell b_s long_short titular_lanzador sentido"),
            headings("date", "fecha_de_valuacion fecha_de_cierre valuation_date as_of"),
            headings("rate_pct", "tasa_pct tasa tasa_de_interes tasa_de_interes_pct rate interest_rate"),
            headings(
                    "volatility_pct",
                    "volatilidad_pct volatilidad volatilidad_implicita volatilidad_implicita_pct"
                            + " vol_implicita vol_impl vi vi_pct volatility implied_volatility iv iv_pct"),
            headings("style", "estilo tipo_de_ejercicio exercise_style"),
            headings("future_price", "precio_del_futuro precio_futuro ajuste_del_futuro futures_price"));

    /** Headings that stand for another column in some files. */
    private static final Set<String> UNSURE =
            Set.of("c_v", "compra_venta", "cierre", "close", "ultimo", "ultimo_precio", "last", "precio", "cobertura");

    private PositionColumns() {}

    static Table open(Path file, Conventions conventions) {
        Table table = Table.open(file, layoutFor(file, conventions), conventions);
        for (Field column : COLUMNS) {
            String heading = table.heading(column.name());
            if (heading != null && UNSURE.contains(Spelling.fold(heading))) {
                conventions
                        .notes()
                        .accept("%s: the column %s is read as %s; if it is something else, rename it"
                                .formatted(file, FieldException.quote(heading), column.name()));
            }
        }
        return table;
    }

    /** Columns that only tickers or scenarios need are left unknown in other files, where they may be anything. */
    private static Layout layoutFor(Path file, Conventions conventions) {
        Conventions silent = new Conventions(conventions.decimalMark(), conventions.dateOrder(), note -> {});
        AtomicBoolean hasTickers = new AtomicBoolean();
        boolean hasMethods = false;
        try {
            Table table = Table.open(file, layout(IN_A_TICKER, List.of()), silent);
            hasMethods = table.has("margin_method");
            if (!IN_A_TICKER.stream().allMatch(table::has)) {
                table.forEachUntilError(row -> hasTickers.compareAndSet(false, RowSeries.ticker(row) != null));
            }
        } catch (InputException e) {
            // The reading proper reports it.
        }
        List<Field> more = new ArrayList<>(hasMethods ? FOR_SCENARIOS : List.of());
        if (hasMethods || hasTickers.get()) {
            more.add(DATE);
        }
        // A file of futures has no strikes.
        return layout(hasTickers.get() ? IN_A_TICKER : hasMethods ? Set.of("strike") : Set.of(), more);
    }

    private static Layout layout(Set<String> notRequired, List<Field> more) {
        Stream<Field> usual = COLUMNS.stream()
                .map(column -> notRequired.contains(column.name())
                        ? new Field(column.name(), column.type(), false, column.choices(), column.description())
                        : column);
        return new Layout(Stream.concat(usual, more.stream()).toList(), HEADINGS);
    }

    private static Map.Entry<String, List<String>> headings(String column, String headings) {
        return entry(column, List.of(headings.split(" ")));
    }
}
