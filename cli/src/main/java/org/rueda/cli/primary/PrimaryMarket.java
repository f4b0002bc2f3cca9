package org.rueda.cli.primary;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.market.FolderDraft;
import org.rueda.cli.market.Markets;
import org.rueda.cli.primary.Translation.LeftOut;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.settings.Setting;
import org.rueda.engine.pipeline.folder.Sheet;
import org.rueda.input.Conventions;
import org.rueda.input.InputException;
import org.rueda.journal.schema.FieldException;

/** The market that a Primary list makes. Each row is first tried on an engine, so the folder is sure to open. */
public final class PrimaryMarket {
    public static final String LEFT_OUT_FILE = "left-out.csv";

    /** Rosario 759's quota is in the pesos of the year 2000: less than one lot of today's index. */
    private static final Map<String, String> OVERRIDES = Map.of(Setting.INDEX_FUTURES.key(), "none");

    private static final List<String> UNDERLYING_COLUMNS = List.of("symbol", "class", "currency");
    private static final List<String> SERIES_COLUMNS = List.of(
            "symbol,kind,underlying,strike,expiry,lot,tick,margin,legs,currency,quoted_per,style,min_lots,max_lots"
                    .split(",", -1));

    private final String rulebook;
    private final Engine trial;
    private final Map<String, Map<String, @Nullable Object>> underlyings = new LinkedHashMap<>();
    private final List<Map<String, @Nullable Object>> series = new ArrayList<>();
    private final List<Map<String, String>> leftOut = new ArrayList<>();
    private final Map<String, Integer> listedByKind = new LinkedHashMap<>();
    private final Map<String, Integer> leftOutByReason = new TreeMap<>();

    public PrimaryMarket(Path list, String rulebook, Conventions conventions) {
        this.rulebook = rulebook;
        trial = Markets.bare(rulebook, OVERRIDES);
        List<Instrument> instruments = new ArrayList<>(Instrument.readAll(list, conventions));
        instruments.sort(Comparator.comparingInt(Translation::tier));
        Translation translation = new Translation(instruments);
        Set<String> symbols = new HashSet<>();
        for (Instrument instrument : instruments) {
            try {
                if (!symbols.add(instrument.symbol())) {
                    throw new LeftOut("repeats of a symbol");
                }
                list(instrument, translation);
            } catch (LeftOut left) {
                String reason = String.valueOf(left.getMessage());
                leftOut.add(Map.of("symbol", instrument.symbol(), "cficode", instrument.cfiCode(), "reason", reason));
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

    /** How many futures, options on futures and spreads there are. */
    public Map<String, Integer> listed() {
        return listedByKind;
    }

    /** How many instruments are left out for each reason. */
    public Map<String, Integer> leftOut() {
        return leftOutByReason;
    }

    /** Refuses to overwrite anything. */
    public void write(Path folder) throws IOException {
        new FolderDraft(rulebook, OVERRIDES)
                .sampleAccounts()
                .table(Sheet.UNDERLYINGS.fileName(), UNDERLYING_COLUMNS, List.copyOf(underlyings.values()))
                .table(Sheet.INSTRUMENTS.fileName(), SERIES_COLUMNS, series)
                .table(LEFT_OUT_FILE, List.of("symbol", "cficode", "reason"), leftOut)
                .write(folder);
    }

    private void list(Instrument instrument, Translation translation) {
        Map<String, @Nullable Object> row = translation.series(instrument);
        int tier = Translation.tier(instrument);
        String product = String.valueOf(row.get("underlying"));
        if (tier == 0 && !underlyings.containsKey(product)) {
            Map<String, @Nullable Object> underlying = translation.underlying(instrument);
            tryOut(Sheet.UNDERLYINGS, underlying);
            underlyings.put(product, underlying);
        }
        tryOut(Sheet.INSTRUMENTS, row);
        series.add(row);
        listedByKind.merge(List.of("futures", "options on futures", "spreads").get(tier), 1, Integer::sum);
    }

    private void tryOut(Sheet sheet, Map<String, @Nullable Object> row) {
        Map<String, @Nullable String> values = new HashMap<>();
        row.forEach((column, cell) -> {
            if (cell != null) {
                values.put(column, cell instanceof BigDecimal number ? number.toPlainString() : cell.toString());
            }
        });
        String refusal;
        try {
            refusal = Markets.refusal(trial, sheet.declaration(values));
        } catch (FieldException e) {
            refusal = e.getMessage();
        }
        if (refusal != null) {
            throw new LeftOut("refused when listed: " + refusal);
        }
    }
}
