<?xml version="1.0" encoding="UTF-8"?>
<!-- Payments, the default fund, and an agent's default. -->
<messages xmlns:sbe="http://fixprotocol.io/2016/sbe">
    <sbe:message name="RecordPayment" id="90" semanticType="payment" sinceVersion="1"
                 description="Records money that an agent has paid toward what is overdue, and then toward today's obligation">
        <field name="origin" id="1" type="Origin"/>
        <field name="currency" id="2" type="Currency" presence="optional" description="Default ARS"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="agent" id="4" type="OptionalName" description="Default: the account's"/>
        <data name="account" id="5" type="OptionalName"
              description="The account whose debt it pays. Default: all that owe, in proportion"/>
        <data name="amount" id="6" type="Decimal"/>
    </sbe:message>

    <sbe:message name="Contribute" id="91" semanticType="fund" sinceVersion="1"
                 description="Records a contribution to the default fund, or the clearing house's own capital">
        <field name="origin" id="1" type="Origin"/>
        <field name="currency" id="2" type="Currency" presence="optional" description="Default ARS"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="agent" id="4" type="OptionalName" description="Default: the clearing house"/>
        <data name="amount" id="5" type="Decimal" description="Added to what is there. Negative if it is paid back"/>
    </sbe:message>

    <sbe:message name="DeclareDefault" id="92" semanticType="default" sinceVersion="1"
                 description="Declares an agent in default, which cancels its orders and bars it">
        <field name="origin" id="1" type="Origin"/>
        <field name="active" id="2" type="YesNo" presence="optional" description="No lifts the default"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="agent" id="4" type="Name"/>
    </sbe:message>

    <sbe:message name="TransferClient" id="93" semanticType="transfer_client" sinceVersion="1"
                 description="Moves a client of an agent in default to another agent, with its positions, collateral and balances">
        <field name="origin" id="1" type="Origin"/>
        <data name="id" id="2" type="Name"/>
        <data name="account" id="3" type="Name"/>
        <data name="to" id="4" type="Name" description="An empty account at another agent, or one of the same group"/>
    </sbe:message>

    <sbe:message name="SettleDefault" id="94" semanticType="settle_default" sinceVersion="1"
                 description="Pays what an agent in default owes, from collateral, the default fund and the clearing house's capital">
        <field name="origin" id="1" type="Origin"/>
        <data name="id" id="2" type="OptionalName"/>
        <data name="agent" id="3" type="Name"/>
    </sbe:message>

    <sbe:message name="ArrearsChanged" id="295" sinceVersion="1"
                 description="A change in what an account left unpaid, or was not paid, on days that have ended">
        <field name="account" id="1" type="AccountNumber"/>
        <data name="asset" id="2" type="Name"/>
        <data name="amount" id="3" type="Decimal" description="Negative if the account now owes more"/>
    </sbe:message>

    <sbe:message name="OverdueStated" id="296" sinceVersion="1" description="What an agent is overdue by from now on">
        <field name="date" id="1" type="Date"/>
        <field name="currency" id="2" type="Currency"/>
        <data name="agent" id="3" type="Name"/>
        <data name="amount" id="4" type="Decimal" description="0 once nothing is overdue"/>
    </sbe:message>

    <sbe:message name="PaymentRecorded" id="297" sinceVersion="1" description="What it settles follows">
        <field name="date" id="1" type="Date"/>
        <field name="currency" id="2" type="Currency"/>
        <field name="account" id="3" type="AccountNumber" presence="optional"/>
        <data name="agent" id="4" type="Name"/>
        <data name="amount" id="5" type="Decimal"/>
    </sbe:message>

    <sbe:message name="PaymentApplied" id="298" sinceVersion="1"
                 description="A payment settles this much of what an account has due today">
        <field name="account" id="1" type="AccountNumber"/>
        <field name="currency" id="2" type="Currency"/>
        <data name="amount" id="3" type="Decimal" description="Negative for a credit that was netted"/>
    </sbe:message>

    <sbe:message name="MissedCallStated" id="299" sinceVersion="1"
                 description="An account has missed a call and may only reduce positions, or has made it good">
        <field name="account" id="1" type="AccountNumber"/>
        <field name="currency" id="2" type="Currency"/>
        <field name="due" id="3" type="Time" presence="optional"/>
        <data name="amount" id="4" type="Decimal" description="What was not deposited in time; 0 once it is made good"/>
    </sbe:message>

    <sbe:message name="WaterfallStep" id="300" sinceVersion="1"
                 description="One line of a default's settlement. Its postings follow">
        <field name="date" id="1" type="Date"/>
        <field name="layer" id="2" type="Layer"/>
        <field name="currency" id="3" type="Currency" description="The debt's"/>
        <field name="account" id="4" type="AccountNumber" presence="optional"
               description="Whose debt, credit or collateral it is"/>
        <data name="agent" id="5" type="Name" description="The one in default"/>
        <data name="contributor" id="6" type="OptionalName" description="The agent whose contribution is used"/>
        <data name="asset" id="7" type="Name"/>
        <data name="units" id="8" type="Decimal" description="How much of the asset"/>
        <data name="amount" id="9" type="Decimal" description="What that counts for in the debt's currency"/>
    </sbe:message>
</messages>
