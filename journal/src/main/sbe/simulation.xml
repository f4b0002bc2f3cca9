<?xml version="1.0" encoding="UTF-8"?>
<!-- What a simulation has besides: the underlying's own market. -->
<messages xmlns:sbe="http://fixprotocol.io/2016/sbe">
    <sbe:message name="SpotTrade" id="110" semanticType="spot_trade" sinceVersion="1"
                 description="Buys or sells the underlying at today's price for it. Agents may only in a simulation">
        <field name="origin" id="1" type="Origin"/>
        <field name="side" id="2" type="Side"/>
        <field name="units" id="3" type="Count"/>
        <data name="id" id="4" type="OptionalName"/>
        <data name="account" id="5" type="Name"/>
        <data name="symbol" id="6" type="Name" description="An underlying"/>
    </sbe:message>

    <sbe:message name="SpotTraded" id="325" sinceVersion="1"
                 description="An account trades the underlying, outside the exchange. The postings follow">
        <field name="account" id="1" type="AccountNumber"/>
        <field name="underlying" id="2" type="UnderlyingNumber"/>
        <field name="units" id="3" type="Count" description="Negative if sold"/>
        <field name="price" id="4" type="Price"/>
        <field name="due" id="5" type="Date"/>
    </sbe:message>
</messages>
