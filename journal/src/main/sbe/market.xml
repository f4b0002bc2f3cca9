<?xml version="1.0" encoding="UTF-8"?>
<!-- Reference data. Declaring a thing again changes it, where that rewrites no history. -->
<messages xmlns:sbe="http://fixprotocol.io/2016/sbe">
    <sbe:message name="Configure" id="10" semanticType="configure" description="Changes settings, all or none">
        <field name="origin" id="1" type="Origin"/>
        <data name="id" id="2" type="OptionalName"/>
        <data name="settings" id="3" type="Text" description="key=value, several joined by a vertical bar"/>
    </sbe:message>

    <sbe:message name="DeclareHoliday" id="11" semanticType="holiday"
                 description="Says whether a date is a trading day and a settlement day">
        <field name="origin" id="1" type="Origin"/>
        <field name="date" id="2" type="Date"/>
        <field name="trading" id="3" type="YesNo" presence="optional" description="Default no"/>
        <field name="settlement" id="4" type="YesNo" presence="optional" description="Default no"/>
        <data name="id" id="5" type="OptionalName"/>
    </sbe:message>

    <sbe:message name="DeclareUnderlying" id="12" semanticType="underlying"
                 description="Admits an underlying, or changes its list, rates and quota">
        <field name="origin" id="1" type="Origin"/>
        <field name="class" id="2" type="AssetClass" presence="optional" description="Default equity"/>
        <field name="list" id="3" type="OptionList" presence="optional" description="Default B"/>
        <field name="quotaList" id="4" type="Count" presence="optional" description="1 to 4, under Rosario 670"/>
        <field name="currency" id="5" type="Currency" presence="optional" description="Of its price; default ARS"/>
        <field name="clear" id="12" type="UnderlyingTerms" sinceVersion="1"/>
        <field name="marginMethod" id="17" type="Margining" presence="optional" sinceVersion="1"
               description="Default strategies"/>
        <data name="id" id="6" type="OptionalName"/>
        <data name="symbol" id="7" type="Name"/>
        <data name="marginPct" id="8" type="OptionalDecimal" description="Percent; default 0"/>
        <data name="quota" id="9" type="OptionalDecimal"
               description="Pesos for each agent, or for each exchange share under Merval 3512"/>
        <data name="haircutPct" id="10" type="OptionalDecimal"
               description="Percent taken off its value as collateral; empty if it is not accepted"/>
        <data name="index" id="11" type="OptionalName" description="The index in whose first half it stands, if any"/>
        <data name="bandPct" id="13" type="OptionalDecimal" sinceVersion="1"
              description="Percent: how far from its previous close a series takes orders"/>
        <data name="interruptPct" id="14" type="OptionalDecimal" sinceVersion="1"
              description="Percent: how far from the official price a fill may be before a call is held"/>
        <data name="opensAt" id="15" type="OptionalName" sinceVersion="1"
              description="When its series open, such as 10:00; default session.open"/>
        <data name="closesAt" id="16" type="OptionalName" sinceVersion="1"
              description="When they close; default session.close"/>
        <data name="volatilityPct" id="18" type="OptionalDecimal" sinceVersion="1"
              description="Percent a year, for its options that have none of their own; default 40"/>
    </sbe:message>

    <sbe:message name="DeclareAgent" id="13" semanticType="agent"
                 description="Admits an agent, or changes its shares and segment">
        <field name="origin" id="1" type="Origin"/>
        <field name="shares" id="2" type="Count" presence="optional" description="Exchange shares owned; default 1"/>
        <field name="clear" id="6" type="AgentTerms" sinceVersion="1"/>
        <field name="strict" id="7" type="YesNo" presence="optional" sinceVersion="1"
               description="Yes turns a warning into a refusal"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="agent" id="4" type="Name"/>
        <data name="segment" id="5" type="OptionalName" description="Default M1"/>
    </sbe:message>

    <sbe:message name="DeclareAccount" id="14" semanticType="account"
                 description="Opens an account, or changes its group">
        <field name="origin" id="1" type="Origin"/>
        <field name="clear" id="6" type="AccountTerms" sinceVersion="1"/>
        <field name="strict" id="7" type="YesNo" presence="optional" sinceVersion="1"
               description="Yes turns a warning into a refusal"/>
        <data name="id" id="2" type="OptionalName"/>
        <data name="account" id="3" type="Name"/>
        <data name="agent" id="4" type="OptionalName"/>
        <data name="group" id="5" type="OptionalName" description="Linked accounts share one"/>
    </sbe:message>

    <sbe:message name="DeclareSeries" id="15" semanticType="list"
                 description="Lists a series, or changes its tick, margin, band and largest order">
        <field name="origin" id="1" type="Origin"/>
        <field name="kind" id="2" type="Kind" presence="optional"/>
        <field name="strike" id="3" type="Price" presence="optional"/>
        <field name="expiry" id="4" type="Date" presence="optional"/>
        <field name="lot" id="5" type="Count" presence="optional"
               description="Units of the underlying; default 100, or 1,000 for a bond"/>
        <field name="tick" id="6" type="Price" presence="optional" description="Default 0.001, or 1 for a future"/>
        <field name="margin" id="7" type="Price" presence="optional"
               description="For each lot of a future; default 30"/>
        <field name="currency" id="8" type="Currency" presence="optional" description="Default ARS"/>
        <field name="quotedPer" id="9" type="Count" presence="optional"
               description="Units that the price is for; default 1"/>
        <field name="style" id="10" type="Style" presence="optional" description="Default american"/>
        <field name="lowLimit" id="11" type="Price" presence="optional"
               description="The lowest price that an order may have"/>
        <field name="highLimit" id="12" type="Price" presence="optional"
               description="The highest price that an order may have"/>
        <field name="minLots" id="13" type="Count" presence="optional" description="The smallest order"/>
        <field name="maxLots" id="14" type="Count" presence="optional" description="The largest order"/>
        <field name="clear" id="20" type="SeriesTerms" sinceVersion="1"/>
        <field name="strict" id="21" type="YesNo" presence="optional" sinceVersion="1"
               description="Yes turns a warning into a refusal"/>
        <data name="id" id="15" type="OptionalName"/>
        <data name="symbol" id="16" type="Name"/>
        <data name="underlying" id="17" type="OptionalName"
               description="An underlying, or the future that an option is on"/>
        <data name="legs" id="18" type="OptionalText" description="A combination's series, joined by a vertical bar"/>
        <data name="account" id="19" type="OptionalName"
               description="Who asks for a combination and pays its listing fee"/>
    </sbe:message>
</messages>
