package org.rueda.cli.market;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.RefusalText;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.listing.Expiries;
import org.rueda.engine.market.settings.Setting;
import org.rueda.engine.market.settings.Settings;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.Rulebook;
import org.rueda.engine.pipeline.folder.Sheet;
import org.rueda.journal.Frame;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.schema.FieldException;

/** Asks the rules about a market that has no journal yet. */
public final class Markets {
    private Markets() {}

    /** A market with its settings and the built-in holidays, and nothing listed. */
    public static Engine bare(String rulebook, Map<String, String> overrides) {
        // Checked first, so that the error doesn't blame a market.toml that isn't there.
        Rulebook.settings(rulebook, overrides);
        return new MarketDefinition(rulebook, overrides, List.of()).newEngine(0);
    }

    /** The built-in holidays with the market's own. */
    public static Calendar calendar(MarketDefinition market) {
        int holiday = Sheet.HOLIDAYS.action().templateId();
        List<MarketDefinition.Declaration> holidays = market.declarations().stream()
                .filter(declaration -> Frame.templateId(new UnsafeBuffer(declaration.command()), 0) == holiday)
                .toList();
        return new MarketDefinition(market.rulebook(), market.overrides(), holidays)
                .newEngine(0)
                .market()
                .calendar();
    }

    public static boolean hasModel(Engine engine) {
        return engine.market().settings().model().setsCloses();
    }

    public static Expiries expiries(Engine engine) {
        Settings settings = engine.market().settings();
        return new Expiries(
                engine.market().calendar(),
                Boolean.parseBoolean(settings.text(Setting.ODD_MONTH)),
                settings.tradeOnExpiry());
    }

    /** Declares a row to an engine from {@link #bare}, and returns why it was refused, or null if it wasn't. */
    public static @Nullable String refusal(Engine engine, Sheet sheet, Map<String, ?> row) {
        Map<String, @Nullable String> values = new HashMap<>();
        row.forEach((column, cell) -> {
            if (cell != null) {
                values.put(column, cell instanceof BigDecimal number ? number.toPlainString() : cell.toString());
            }
        });
        byte[] declaration;
        try {
            declaration = sheet.declaration(values);
        } catch (FieldException e) {
            return e.getMessage();
        }
        engine.log().clear();
        engine.decide(new UnsafeBuffer(declaration), 0);
        DirectBuffer log = engine.log().buffer();
        return Frame.templateId(log, declaration.length) == RefusedDecoder.TEMPLATE_ID
                ? RefusalText.of(Frame.read(new RefusedDecoder(), log, declaration.length))
                : null;
    }
}
