package org.rueda.journal.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.rueda.journal.NewerReleaseException;
import uk.co.real_logic.sbe.xml.IrGenerator;
import uk.co.real_logic.sbe.xml.ParserOptions;
import uk.co.real_logic.sbe.xml.XmlSchemaParser;

/** One message as two releases might define it. The second adds a field, a text, a group, and a field to a group. */
class SchemaVersionsTests {
    private static final String SCHEMA = """
            <sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="test" id="1" version="%d">
            %s
            <sbe:message name="Quote" id="1" semanticType="quote">
                <field name="origin" id="1" type="Origin"/>
                <field name="lots" id="2" type="Count"/>
                <!--1 <field name="until" id="7" type="Date" presence="optional" sinceVersion="1"/> 1-->
                <group name="entries" id="3">
                    <field name="bid" id="4" type="Price"/>
                    <!--1 <field name="ask" id="8" type="Price" presence="optional" sinceVersion="1"/> 1-->
                    <data name="symbol" id="5" type="Name"/>
                </group>
                <!--1 <group name="fees" id="9" sinceVersion="1"><field name="fee" id="10" type="Cents"/></group> 1-->
                <data name="id" id="6" type="Name"/>
                <!--1 <data name="note" id="11" type="OptionalText" sinceVersion="1"/> 1-->
            </sbe:message>
            </sbe:messageSchema>
            """;

    private final Map<String, String> values = new HashMap<>(Map.of(
            "lots",
            "5",
            "id",
            "q1",
            "entries.1.bid",
            "4.25",
            "entries.1.symbol",
            "C:A|B",
            "entries.2.bid",
            "7",
            "entries.2.symbol",
            "P"));

    @Test
    void groupsAreWrittenAndReadEntryByEntry() throws Exception {
        values.putAll(Map.of("entries.2.ask", "8", "fees.1.fee", "0.50", "note", "last"));
        Schema schema = schema(1);
        assertThat(schema.read(encode(schema), 0))
                .hasToString("Quote time=1970-01-01 00:00:00 login=0 reference=0 lots=5"
                        + " entries.1.bid=4.25 entries.1.symbol=C:A|B"
                        + " entries.2.bid=7 entries.2.ask=8 entries.2.symbol=P"
                        + " fees.1.fee=0.50 id=q1 note=last");
        values.remove("entries.2.symbol");
        assertThatThrownBy(() -> encode(schema)).hasMessage("entries.2.symbol: a value is required");
    }

    @Test
    void anOldRecordReadsTheSameAndUpgradesToTheBytesThatTheNewSchemaWrites() throws Exception {
        Schema newer = schema(1);
        UnsafeBuffer old = encode(schema(0));
        assertThat(newer.isCurrent(old, 0)).isFalse();
        assertThat(newer.read(old, 0)).isEqualTo(newer.read(encode(newer), 0));
        assertThat(newer.upgrade(old, 0).byteArray()).isEqualTo(encode(newer).byteArray());
    }

    @Test
    void anOldSchemaRefusesANewRecord() throws Exception {
        Schema older = schema(0);
        UnsafeBuffer record = encode(schema(1));
        assertThatThrownBy(() -> older.read(record, 0)).isInstanceOf(NewerReleaseException.class);
    }

    private UnsafeBuffer encode(Schema schema) {
        ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
        int length = schema.action("quote").encode(0, 0, 0, values::get, buffer, 0);
        return new UnsafeBuffer(Arrays.copyOf(buffer.byteArray(), length));
    }

    private static Schema schema(int version) throws Exception {
        // The journal's own versions have nothing to do with this schema's two.
        String types = Files.readString(Path.of("src/main/sbe/types.xml"))
                .replaceFirst("<\\?xml.*", "")
                .replaceAll("sinceVersion=\"\\d+\"", "");
        String xml = SCHEMA.formatted(version, types).replaceAll("(?s)<!--1(.*?)1-->", version == 0 ? "" : "$1");
        return new Schema(new IrGenerator()
                .generate(XmlSchemaParser.parse(new ByteArrayInputStream(xml.getBytes(UTF_8)), ParserOptions.DEFAULT)));
    }
}
