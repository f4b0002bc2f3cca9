package org.rueda.cli;

import java.time.LocalDate;
import java.time.ZoneId;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads any option that is a date. */
final class MarketDate implements ITypeConverter<LocalDate> {
    private static final ZoneId BUENOS_AIRES = ZoneId.of("America/Argentina/Buenos_Aires");

    /** On the market's clock, whatever the machine's zone. */
    static LocalDate today() {
        return LocalDate.now(BUENOS_AIRES);
    }

    @Override
    public LocalDate convert(String text) {
        try {
            return LocalDate.ofEpochDay(Canonical.parseDate("date", text));
        } catch (FieldException e) {
            throw new TypeConversionException(e.cause());
        }
    }
}
