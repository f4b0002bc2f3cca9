package org.rueda.cli.market;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.listing.Expiries;
import org.rueda.engine.market.listing.Expiries.Expiry;
import org.rueda.engine.market.listing.Strikes;
import org.rueda.engine.market.listing.Tickers;
import org.rueda.engine.pipeline.folder.Sheet;
import org.rueda.journal.record.Kind;

/**
 * A small market at made-up prices, whose series are open on a given date: options on a share, and index futures. Its
 * commands file trades one call for two days, and exercises it on the second.
 */
public final class SampleMarket {
    public static final String COMMANDS = "commands.csv";
    public static final String SHARE = "GGAL";

    private static final String INDEX = "MERVAL";
    private static final long SPOT_MICROS = 120_000_000;
    private static final long STEP_MICROS = 10_000_000;
    private static final int STRIKES_EACH_SIDE = 2;
    private static final int SHARES_IN_A_LOT = 100;

    private final FolderDraft draft;
    private final String call;

    /** The overrides are settings by dotted key, such as {@code session.always_open}. */
    public SampleMarket(String rulebook, Map<String, String> overrides, LocalDate date) {
        Expiries expiries = Markets.expiries(Markets.bare(rulebook, overrides));
        Calendar calendar = expiries.calendar();
        int firstDay = calendar.tradingDayAfter((int) date.toEpochDay() - 1);
        // Lots can be exercised once their premium has settled.
        LocalDate secondDay = LocalDate.ofEpochDay(calendar.tradingDayAfter(calendar.settlementDay(firstDay, 1) - 1));
        List<Expiry> months = expiries.ofShares(date);
        Expiry traded = months.stream()
                .filter(expiry -> expiry.lastTradingDay().isAfter(secondDay))
                .findFirst()
                .orElseThrow();
        String root = Tickers.shareRoot(SHARE);
        call = Tickers.option(root, Kind.CALL, SPOT_MICROS, traded.date());
        List<Long> strikes = Strikes.around(SPOT_MICROS, STEP_MICROS, STRIKES_EACH_SIDE);
        List<Map<String, Object>> series =
                new ArrayList<>(InstrumentRows.options(SHARE, root, months, strikes, SHARES_IN_A_LOT, 1));
        series.addAll(InstrumentRows.futures(Product.FUTURES, INDEX, expiries.ofFutures(date), 1, null));
        draft = new FolderDraft(rulebook, overrides)
                .sampleAccounts()
                .file(Sheet.UNDERLYINGS.fileName(), FolderDraft.resource(Sheet.UNDERLYINGS.fileName()))
                .table(Sheet.INSTRUMENTS.fileName(), InstrumentRows.COLUMNS, series)
                .file(
                        COMMANDS,
                        FolderDraft.resource(COMMANDS)
                                .replace("@day1@", Calendar.text(firstDay))
                                .replace("@day2@", secondDay.toString())
                                .replace("@call@", call));
    }

    /** The symbol of the call that the commands file trades. */
    public String call() {
        return call;
    }

    /** Refuses to overwrite anything. */
    public void write(Path folder) throws IOException {
        draft.write(folder);
    }
}
