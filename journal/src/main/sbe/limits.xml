<?xml version="1.0" encoding="UTF-8"?>
<!-- Limits and controls on top of the rulebook's quotas. -->
<messages xmlns:sbe="http://fixprotocol.io/2016/sbe">
    <sbe:message name="SetLimit" id="40" semanticType="limit"
                 description="Caps one agent's, account's or group's quota, open lots or value of an order">
        <field name="origin" id="1" type="Origin"/>
        <field name="lots" id="7" type="Count" presence="optional" sinceVersion="1"
               description="The most open lots, working orders included"/>
        <field name="clear" id="8" type="LimitTerms" sinceVersion="1"/>
        <data name="id" id="2" type="OptionalName"/>
        <data name="agent" id="3" type="OptionalName"/>
        <data name="account" id="4" type="OptionalName"/>
        <data name="group" id="5" type="OptionalName"/>
        <data name="amount" id="6" type="OptionalDecimal" description="Pesos of quota; empty lifts that cap, unless the command sets or clears another"/>
        <data name="orderValue" id="9" type="OptionalDecimal" sinceVersion="1" description="The most pesos in one order"/>
    </sbe:message>

    <sbe:message name="SetAgentLimit" id="41" semanticType="agent_limit"
                 description="An agent's own cap on itself, or on one of its accounts">
        <field name="origin" id="1" type="Origin"/>
        <field name="lots" id="6" type="Count" presence="optional" sinceVersion="1"
               description="The most open lots, working orders included"/>
        <field name="clear" id="7" type="LimitTerms" sinceVersion="1"/>
        <data name="id" id="2" type="OptionalName"/>
        <data name="agent" id="3" type="OptionalName"/>
        <data name="account" id="4" type="OptionalName"/>
        <data name="amount" id="5" type="OptionalDecimal" description="Pesos of quota; empty lifts that cap, unless the command sets or clears another"/>
        <data name="orderValue" id="8" type="OptionalDecimal" sinceVersion="1" description="The most pesos in one order"/>
    </sbe:message>

    <sbe:message name="GrantQuota" id="42" semanticType="extra_quota"
                 description="Gives an agent more quota until a date">
        <field name="origin" id="1" type="Origin"/>
        <field name="until" id="2" type="Date" description="Its last day"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="agent" id="4" type="Name"/>
        <data name="accounts" id="5" type="OptionalText"
               description="Those that may use it, joined by a vertical bar; default all"/>
        <data name="amount" id="6" type="Decimal" description="Pesos"/>
    </sbe:message>

    <sbe:message name="SuspendOpenings" id="43" semanticType="suspend"
                 description="Bars orders that open a position, in a series or for an agent">
        <field name="origin" id="1" type="Origin"/>
        <field name="active" id="2" type="YesNo" presence="optional" description="Default yes; no lifts it"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="symbol" id="4" type="OptionalName"/>
        <data name="agent" id="5" type="OptionalName"/>
    </sbe:message>

    <sbe:message name="KillSwitch" id="44" semanticType="kill"
                 description="Cancels the orders of an agent or one account, and refuses new ones">
        <field name="origin" id="1" type="Origin"/>
        <field name="active" id="2" type="YesNo" presence="optional" description="Default yes; no lifts it"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="agent" id="4" type="OptionalName"/>
        <data name="account" id="5" type="OptionalName"/>
    </sbe:message>

    <sbe:message name="RaiseMargin" id="45" semanticType="extra_margin"
                 description="Asks an account for collateral beyond its margin">
        <field name="origin" id="1" type="Origin"/>
        <data name="id" id="2" type="OptionalName"/>
        <data name="account" id="3" type="Name"/>
        <data name="percent" id="4" type="Decimal" description="Of the margin; 0 lifts it"/>
    </sbe:message>

    <sbe:message name="CashTrade" id="46" semanticType="cash_trade"
                 description="Records a trade in the underlying that is still to settle, for the quota">
        <field name="origin" id="1" type="Origin"/>
        <field name="side" id="2" type="Side"/>
        <field name="units" id="3" type="Count"/>
        <field name="due" id="4" type="Date" presence="optional" description="Default: as for an exercise"/>
        <data name="id" id="5" type="OptionalName"/>
        <data name="account" id="6" type="Name"/>
        <data name="symbol" id="7" type="Name"/>
    </sbe:message>

    <sbe:message name="Halt" id="47" semanticType="halt"
                 description="Stops trading in a series, an underlying's series, or the whole market">
        <field name="origin" id="1" type="Origin"/>
        <data name="id" id="2" type="OptionalName"/>
        <data name="symbol" id="3" type="OptionalName"/>
    </sbe:message>

    <sbe:message name="Resume" id="48" semanticType="resume" description="Lifts the halt of the same symbol">
        <field name="origin" id="1" type="Origin"/>
        <data name="id" id="2" type="OptionalName"/>
        <data name="symbol" id="3" type="OptionalName"/>
    </sbe:message>
</messages>
