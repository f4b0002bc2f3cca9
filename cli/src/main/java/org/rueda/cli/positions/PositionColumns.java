package org.rueda.cli.positions;

import static java.util.Map.entry;
import static org.rueda.input.Columns.optional;
import static org.rueda.input.Columns.optionalChoice;
import static org.rueda.input.Columns.required;
import static org.rueda.input.Columns.requiredChoice;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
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
            requiredChoice("kind", List.of("call", "put", "forward")),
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
            optional("date", FieldType.DATE));

    private static final Set<String> IN_A_TICKER = Set.of("underlying", "kind", "strike", "expiry");

    private static final List<Field> BESIDE_TICKERS = COLUMNS.stream()
            .map(column -> IN_A_TICKER.contains(column.name())
                    ? new Field(column.name(), column.type(), false, column.choices(), column.description())
                    : column)
            .toList();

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
            headings("side", "lado punta c_v compra_venta buy_sell b_s long_short titular_lanzador sentido"));

    /** Headings that stand for another column in some files. */
    private static final Set<String> UNSURE =
            Set.of("c_v", "compra_venta", "cierre", "close", "ultimo", "ultimo_precio", "last", "precio", "cobertura");

    private PositionColumns() {}

    static Table open(Path file, Conventions conventions) {
        Layout layout = new Layout(hasTickers(file, conventions) ? BESIDE_TICKERS : COLUMNS, HEADINGS);
        Table table = Table.open(file, layout, conventions);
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

    /** Whether a column is missing that the file's tickers may stand in for. */
    private static boolean hasTickers(Path file, Conventions conventions) {
        Conventions silent = new Conventions(conventions.decimalMark(), conventions.dateOrder(), note -> {});
        AtomicBoolean found = new AtomicBoolean();
        try {
            Table table = Table.open(file, new Layout(BESIDE_TICKERS, HEADINGS), silent);
            if (!IN_A_TICKER.stream().allMatch(table::has)) {
                table.forEachUntilError(row -> found.compareAndSet(false, RowSeries.ticker(row) != null));
            }
        } catch (InputException e) {
            // The reading proper reports it.
        }
        return found.get();
    }

    private static Map.Entry<String, List<String>> headings(String column, String headings) {
        return entry(column, List.of(headings.split(" ")));
    }
}
