package org.rueda.engine.pipeline.folder;

import static org.rueda.journal.schema.FieldException.quote;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.FieldException;

/** Refuses a setting in pesos that is written as {@code 150.000}, which would be taken for 150. */
public final class SettingAmounts {
    private static final Pattern IN_PESOS =
            Pattern.compile("limits\\..*(?<!_pct)|fees\\.listing|minimum_amount\\.tiers");

    /** What stands before a colon is a tier's price, which may have three decimals. */
    private static final Pattern THOUSANDS = Pattern.compile("(?<![\\w.])[1-9]\\d{0,2}(\\.\\d{3})+(?![\\d.:])");

    private SettingAmounts() {}

    /** The {@code settings} of a {@code configure} row. */
    public static void check(String column, String settings) {
        for (String setting : settings.split("\\|", -1)) {
            String[] parts = setting.split("=", 2);
            String cause = parts.length == 2 ? mistake(parts[0].strip(), parts[1]) : null;
            if (cause != null) {
                throw new FieldException(column, cause);
            }
        }
    }

    static @Nullable String mistake(String key, String written) {
        Matcher amount = THOUSANDS.matcher(written);
        if (!IN_PESOS.matcher(key).matches() || !amount.find()) {
            return null;
        }
        return "%s has %s, which may have decimals or thousands; write thousands with no point, as in %s"
                .formatted(key, quote(amount.group()), amount.group().replace(".", ""));
    }
}
