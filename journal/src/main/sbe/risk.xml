<?xml version="1.0" encoding="UTF-8"?>
<!-- Model closes and credit. -->
<messages xmlns:sbe="http://fixprotocol.io/2016/sbe">
    <sbe:message name="GiveCredit" id="80" semanticType="credit" sinceVersion="1"
                 description="Sets an agent's credit line, which only the operator may, or an account's out of its agent's">
        <field name="origin" id="1" type="Origin"/>
        <data name="id" id="2" type="OptionalName"/>
        <data name="agent" id="3" type="OptionalName"/>
        <data name="account" id="4" type="OptionalName"/>
        <data name="amount" id="5" type="Decimal" description="Pesos; it takes the place of the line that there was"/>
    </sbe:message>

    <sbe:message name="ClosingQuoted" id="280" sinceVersion="1"
                 description="A series' best bid and offer as it stopped trading, under model closes">
        <field name="series" id="1" type="SeriesNumber"/>
        <field name="bid" id="2" type="Price"/>
        <field name="bidLots" id="3" type="Count"/>
        <field name="offer" id="4" type="Price"/>
        <field name="offerLots" id="5" type="Count"/>
    </sbe:message>
</messages>
