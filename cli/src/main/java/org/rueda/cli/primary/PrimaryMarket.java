package org.rueda.cli.primary;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.market.FolderDraft;
import org.rueda.cli.market.Markets;
import org.rueda.cli.market.Product;
import org.rueda.cli.primary.Translation.LeftOut;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.settings.Setting;
import org.rueda.engine.pipeline.folder.Sheet;
import org.rueda.input.Conventions;
import org.rueda.input.InputException;

/** The market that a Primary list makes. Each row is first tried on an engine, so the folder is sure to open. */
public final class PrimaryMarket {
    public static final String LEFT_OUT_FILE = "left-out.csv";

    /** Rosario 759's quota is in the pesos of the year 2000: less than one lot of today's index. */
    private static final Map<String, String> OVERRIDES = Map.of(Setting.INDEX_FUTURES.key(), "none");

    private static final List<String> SERIES_COLUMNS = List.of(
            "symbol,kind,underlying,strike,expiry,lot,tick,margin,legs,currency,quoted_per,style,min_lots,max_lots"
                    .split(",", -1));

    private final String rulebook;
    private final Engine trial;
    private final Map<String, Map<String, @Nullable Object>> underlyings = new LinkedHashMap<>();
    private final List<Map<String, @Nullable Object>> series = new ArrayList<>();
    private final List<Map<String, String>> leftOut = new ArrayList<>();
    private final Map<String, String> inDoubt = new LinkedHashMap<>();
    private final Map<String, Integer> listedByKind = new LinkedHashMap<>();
    private final Map<String, Integer> leftOutByReason = new TreeMap<>();

    /** Without a file of prices, options on shares and bonds are left out. */
    public PrimaryMarket(Path list, @Nullable Path prices, String rulebook, Conventions conventions) {
        this.rulebook = rulebook;
        trial = Markets.bare(rulebook, OVERRIDES);
        List<Instrument> instruments = new ArrayList<>(Instrument.readAll(list, conventions));
        instruments.sort(Comparator.comparingInt(Translation::tier));
        Translation translation = new Translation(
                instruments,
                prices == null ? null : new BymaOptions(prices, instruments, conventions),
                Markets.hasModel(trial));
        Set<String> symbols = new HashSet<>();
        for (Instrument instrument : instruments) {
            try {
                if (!symbols.add(instrument.symbol())) {
                    throw new LeftOut("repeats of a symbol");
                }
                list(instrument, translation);
            } catch (LeftOut left) {
                String reason = String.valueOf(left.getMessage());
                String told = left.detail.isEmpty() ? reason : reason + ": " + left.detail;
                leftOut.add(Map.of("symbol", instrument.symbol(), "cficode", instrument.cfiCode(), "reason", told));
                if (reason.equals(BymaOptions.IN_DOUBT)) {
                    inDoubt.put(instrument.symbol(), left.detail);
                }
                leftOutByReason.merge(reason, 1, Integer::sum);
            }
        }
        if (series.isEmpty()) {
            String example = leftOut.isEmpty()
                    ? ""
                    : "; it has only the likes of " + leftOut.get(0).get("reason");
            throw new InputException(
                    list, "the list has no future that can be listed" + example + "; give a list with futures in it");
        }
    }

    /** How many there are of each kind. */
    public Map<String, Integer> listed() {
        return listedByKind;
    }

    /** How many instruments are left out for each reason. */
    public Map<String, Integer> leftOut() {
        return leftOutByReason;
    }

    /** By symbol, what each strike that stays in doubt may be. */
    public Map<String, String> inDoubt() {
        return inDoubt;
    }

    /** Refuses to overwrite anything. */
    public void write(Path folder) throws IOException {
        List<String> underlyingColumns = Product.UNDERLYING_COLUMNS.stream()
                .filter(column -> underlyings.values().stream().anyMatch(row -> row.containsKey(column)))
                .toList();
        new FolderDraft(rulebook, OVERRIDES)
                .sampleAccounts()
                .table(Sheet.UNDERLYINGS.fileName(), underlyingColumns, List.copyOf(underlyings.values()))
                .table(Sheet.INSTRUMENTS.fileName(), SERIES_COLUMNS, series)
                .table(LEFT_OUT_FILE, List.of("symbol", "cficode", "reason"), leftOut)
                .write(folder);
    }

    private void list(Instrument instrument, Translation translation) {
        Translation.Rows rows = translation.rows(instrument);
        Map<String, @Nullable Object> underlying = rows.underlying();
        if (underlying != null) {
            // A share may have futures too, and its options then add their margin rate.
            String symbol = String.valueOf(underlying.get("symbol"));
            if (!underlyings.containsKey(symbol)) {
                tryOut(Sheet.UNDERLYINGS, underlying);
                underlyings.put(symbol, underlying);
            }
            underlying.forEach(underlyings.get(symbol)::putIfAbsent);
        }
        tryOut(Sheet.INSTRUMENTS, rows.series());
        series.add(rows.series());
        String options = underlying == null ? "options on futures" : "options on shares and bonds";
        listedByKind.merge(List.of("futures", options, "spreads").get(Translation.tier(instrument)), 1, Integer::sum);
    }

    private void tryOut(Sheet sheet, Map<String, @Nullable Object> row) {
        String refusal = Markets.refusal(trial, sheet, row);
        if (refusal != null) {
            throw new LeftOut("refused when listed: " + refusal);
        }
    }
}
