package org.rueda.cli.primary;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rueda.input.InputException;
import org.rueda.input.Spelling;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;

/** Reads the answer of Primary's {@code /rest/instruments/details}, or only its array of instruments. */
final class DetailsJson {
    private static final int MAX_EXPONENT = 30;

    private DetailsJson() {}

    static List<Instrument> read(Path file, String json) {
        JsonNode root = parse(file, json);
        JsonNode details = root.isArray() ? root : member(root, "instruments");
        if (!details.isArray() || (!details.isEmpty() && details.valueStream().noneMatch(DetailsJson::hasTick))) {
            throw new InputException(file, "there are no instrument details here; save /rest/instruments/details");
        }
        List<Instrument> instruments = new ArrayList<>();
        for (JsonNode detail : details) {
            try {
                instruments.add(instrument(detail));
            } catch (FieldException e) {
                throw new InputException(file, "instrument " + (instruments.size() + 1) + ", " + e.getMessage());
            }
        }
        return instruments;
    }

    private static JsonNode parse(Path file, String json) {
        try {
            return new ObjectMapper()
                    .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(json);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String cause = "this is not JSON: " + e.getOriginalMessage().replaceAll("\\p{C}", "?");
            throw at == null
                    ? new InputException(file, cause)
                    : new InputException(file, at.getLineNr(), String.valueOf(at.getColumnNr()), cause);
        }
    }

    private static boolean hasTick(JsonNode detail) {
        return !member(detail, "minPriceIncrement").isMissingNode();
    }

    private static Instrument instrument(JsonNode detail) {
        String symbol = text(member(detail, "instrumentId"), "symbol");
        symbol = symbol.isEmpty() ? text(detail, "symbol") : symbol;
        if (symbol.isEmpty()) {
            throw new FieldException("instrumentId.symbol", "a value is required");
        }
        String maturity = text(detail, "maturityDate").replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
        // The first is Primary's own spelling, which clients that save the list again tend to correct.
        String factor =
                text(detail, "priceConvertionFactor").isEmpty() ? "priceConversionFactor" : "priceConvertionFactor";
        return new Instrument(
                symbol,
                code(detail, "cficode"),
                code(member(detail, "segment"), "marketSegmentId"),
                code(detail, "currency"),
                maturity.isEmpty() ? null : LocalDate.ofEpochDay(Canonical.parseDate("maturityDate", maturity)),
                number(detail, "minPriceIncrement"),
                Objects.requireNonNullElse(number(detail, "contractMultiplier"), BigDecimal.ZERO),
                Objects.requireNonNullElse(number(detail, factor), BigDecimal.ONE),
                number(detail, "minTradeVol"),
                Instrument.parseMaxVolume("maxTradeVol", text(detail, "maxTradeVol")),
                null,
                "");
    }

    private static @Nullable BigDecimal number(JsonNode object, String key) {
        String text = text(object, key);
        return text.isEmpty() ? null : Canonical.parseDecimal(key, text);
    }

    private static String code(JsonNode object, String key) {
        return text(object, key).toUpperCase(Locale.ROOT);
    }

    private static String text(JsonNode object, String key) {
        JsonNode value = member(object, key);
        boolean spellable = value.isNumber() && Math.abs(value.decimalValue().scale()) <= MAX_EXPONENT;
        return spellable ? value.decimalValue().toPlainString() : Spelling.trim(value.asText(""));
    }

    /** Each client library saves the keys in its own way: CfiCode, cfiCode, cfi_code. */
    private static JsonNode member(JsonNode object, String key) {
        if (object.has(key)) {
            return object.get(key);
        }
        return object.propertyStream()
                .filter(member -> member.getKey().replace("_", "").equalsIgnoreCase(key))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(MissingNode.getInstance());
    }
}
