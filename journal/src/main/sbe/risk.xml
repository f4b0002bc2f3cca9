<?xml version="1.0" encoding="UTF-8"?>
<!-- Model closes and credit. -->
<messages xmlns:sbe="http://fixprotocol.io/2016/sbe">
    <sbe:message name="ClosingQuoted" id="280" sinceVersion="1"
                 description="A series' best bid and offer as it stopped trading, under model closes">
        <field name="series" id="1" type="SeriesNumber"/>
        <field name="bid" id="2" type="Price"/>
        <field name="bidLots" id="3" type="Count"/>
        <field name="offer" id="4" type="Price"/>
        <field name="offerLots" id="5" type="Count"/>
    </sbe:message>
</messages>
