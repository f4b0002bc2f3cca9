package org.rueda.engine.market;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.settings.Settings;
import org.rueda.journal.Buffers;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ConfigureDecoder;
import org.rueda.journal.record.DeclareAccountDecoder;
import org.rueda.journal.record.DeclareAgentDecoder;
import org.rueda.journal.record.DeclareHolidayDecoder;
import org.rueda.journal.record.DeclareSeriesDecoder;
import org.rueda.journal.record.DeclareUnderlyingDecoder;
import org.rueda.journal.record.MessageHeaderDecoder;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.journal.record.OriginEncoder;
import org.rueda.journal.schema.Schema;

/** What the market folder last said of each thing, so that a start can tell what has been edited since. */
public final class FolderRows implements Stateful {
    private final Market market;

    /** Each as one declaration, in the current layout and with no time. */
    private final Map<Subject, byte[]> rows = new LinkedHashMap<>();

    private final SortedMap<String, String> settings = new TreeMap<>();

    public FolderRows(Market market, Routes routes) {
        this.market = market;
        routes.event(new ConfigureDecoder(), command -> {
            if (command.origin().login() == Logins.FOLDER) {
                command.skipId();
                settings.putAll(Settings.parse(command.settings()));
            }
        });
        for (MessageDecoderFlyweight declaration : List.of(
                new DeclareHolidayDecoder(),
                new DeclareUnderlyingDecoder(),
                new DeclareAgentDecoder(),
                new DeclareAccountDecoder(),
                new DeclareSeriesDecoder())) {
            routes.event(declaration, command -> note(command.buffer(), command.offset() - Frame.BODY_OFFSET));
        }
        market.onForgotten(series -> {
            rows.remove(new Subject(DeclareSeriesDecoder.TEMPLATE_ID, series.symbol(), series.expiryDay()));
            if (market.series(series.symbol()) == null) {
                rows.remove(new Subject(
                        DeclareSeriesDecoder.TEMPLATE_ID, series.symbol(), DeclareSeriesDecoder.expiryNullValue()));
            }
        });
    }

    public Map<String, String> settings() {
        return Map.copyOf(settings);
    }

    /** Oldest first. */
    public List<Subject> subjects() {
        return List.copyOf(rows.keySet());
    }

    public @Nullable FolderRow row(Subject subject) {
        byte[] row = rows.get(subject);
        return row == null ? null : FolderRow.of(Buffers.wrap(row));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Stateful.save(out, settings);
        out.writeInt(rows.size());
        for (byte[] row : rows.values()) {
            out.writeShort(row.length);
            out.write(row);
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        settings.putAll(Stateful.loadTexts(in));
        for (int left = in.readInt(); left > 0; left--) {
            byte[] row = new byte[in.readUnsignedShort()];
            in.readFully(row);
            note(Buffers.wrap(row), 0);
        }
    }

    private void note(DirectBuffer buffer, int offset) {
        if (new OriginDecoder().wrap(buffer, offset + Frame.BODY_OFFSET).login() != Logins.FOLDER) {
            return;
        }
        UnsafeBuffer row = Frame.version(buffer, offset) == MessageHeaderDecoder.SCHEMA_VERSION
                ? copy(buffer, offset)
                : copy(Schema.get().upgrade(buffer, offset), 0);
        Subject subject = Subject.of(row);
        FolderRow last = market.applies(Correction.PARTIAL_CHANGES) ? row(subject) : null;
        if (last != null) {
            MutableDirectBuffer whole = Buffers.allocate(Frame.MAX_LENGTH);
            last.after(row).write(whole);
            row = copy(whole, 0);
        }
        new OriginEncoder().wrap(row, Frame.BODY_OFFSET).time(0).reference(0);
        rows.put(subject, row.byteArray());
    }

    private static UnsafeBuffer copy(DirectBuffer buffer, int offset) {
        byte[] bytes = new byte[Frame.length(buffer, offset)];
        buffer.getBytes(offset, bytes);
        return Buffers.wrap(bytes);
    }
}
