package org.rueda.engine.market;

import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Frame;
import org.rueda.journal.record.DeclareAccountDecoder;
import org.rueda.journal.record.DeclareAgentDecoder;
import org.rueda.journal.record.DeclareHolidayDecoder;
import org.rueda.journal.record.DeclareSeriesDecoder;
import org.rueda.journal.record.DeclareUnderlyingDecoder;

/**
 * What a declaration is about. A later declaration of the same subject replaces it.
 *
 * @param expiryDay tells apart the series that have had one ticker in different years
 */
public record Subject(int templateId, String name, int expiryDay) {
    public static Subject of(DirectBuffer command) {
        int templateId = Frame.templateId(command, 0);
        return switch (templateId) {
            case DeclareHolidayDecoder.TEMPLATE_ID ->
                new Subject(
                        templateId,
                        Calendar.text(Frame.read(new DeclareHolidayDecoder(), command, 0)
                                .date()),
                        0);
            case DeclareSeriesDecoder.TEMPLATE_ID ->
                new Subject(
                        templateId,
                        name(command),
                        Frame.read(new DeclareSeriesDecoder(), command, 0).expiry());
            case DeclareUnderlyingDecoder.TEMPLATE_ID,
                    DeclareAgentDecoder.TEMPLATE_ID,
                    DeclareAccountDecoder.TEMPLATE_ID -> new Subject(templateId, name(command), 0);
            default -> throw new IllegalArgumentException("record type " + templateId + " is not a declaration");
        };
    }

    /** The series that this is about, unless it has expired. */
    public @Nullable Series liveSeries(Market market) {
        Series series = market.series(name);
        return series == null || series.isExpired() || (expiryDay != series.expiryDay() && !series.isCombination())
                ? null
                : series;
    }

    /** In each of these commands the name is the text after the id. */
    private static String name(DirectBuffer command) {
        int id = Frame.BODY_OFFSET + Frame.blockLength(command, 0);
        int name = id + 1 + Byte.toUnsignedInt(command.getByte(id));
        return command.getStringWithoutLengthUtf8(name + 1, Byte.toUnsignedInt(command.getByte(name)));
    }
}
