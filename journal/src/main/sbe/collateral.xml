<?xml version="1.0" encoding="UTF-8"?>
<!-- Collateral, and calls for it. -->
<messages xmlns:sbe="http://fixprotocol.io/2016/sbe">
    <sbe:message name="Deposit" id="50" semanticType="deposit" description="Adds collateral">
        <field name="origin" id="1" type="Origin"/>
        <data name="id" id="2" type="OptionalName"/>
        <data name="account" id="3" type="Name"/>
        <data name="asset" id="4" type="Name"
               description="ARS, USD, TERM-DEPOSIT, GUARANTEE, or the symbol of a bond or share"/>
        <data name="amount" id="5" type="Decimal" description="Money, or units of a security"/>
    </sbe:message>

    <sbe:message name="Withdraw" id="51" semanticType="withdraw"
                 description="Takes collateral out, on the next settlement day">
        <field name="origin" id="1" type="Origin"/>
        <data name="id" id="2" type="OptionalName"/>
        <data name="account" id="3" type="Name"/>
        <data name="asset" id="4" type="Name"/>
        <data name="amount" id="5" type="Decimal"/>
    </sbe:message>

    <sbe:message name="Release" id="52" semanticType="release"
                 description="Returns the underlying deposited for so many lots of a call">
        <field name="origin" id="1" type="Origin"/>
        <field name="lots" id="2" type="Count"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="account" id="4" type="Name"/>
        <data name="symbol" id="5" type="Name"/>
    </sbe:message>

    <sbe:message name="CallCollateral" id="53" semanticType="margin_call"
                 description="Calls during the day for whatever an account is short of now">
        <field name="origin" id="1" type="Origin"/>
        <field name="minutes" id="2" type="Count" presence="optional" description="The time given; default 60"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="account" id="4" type="OptionalName" description="Default: every account"/>
    </sbe:message>

    <sbe:message name="DollarRate" id="54" semanticType="dollar_rate"
                 description="Gives the pesos that a dollar is worth, for collateral and quotas">
        <field name="origin" id="1" type="Origin"/>
        <field name="price" id="2" type="Price"/>
        <field name="strict" id="4" type="YesNo" presence="optional" sinceVersion="1"
               description="Yes turns a warning into a refusal"/>
        <data name="id" id="3" type="OptionalName"/>
    </sbe:message>

    <sbe:message name="CollateralMoved" id="240">
        <field name="account" id="1" type="AccountNumber"/>
        <field name="due" id="4" type="Date" presence="optional" sinceVersion="1"
               description="When a deposit or withdrawal of money settles"/>
        <data name="asset" id="2" type="Name"/>
        <data name="amount" id="3" type="Decimal" description="Negative when it leaves"/>
    </sbe:message>

    <sbe:message name="CollateralValued" id="241"
                 description="An account's standing in one currency at the end of the day">
        <field name="date" id="1" type="Date"/>
        <field name="account" id="2" type="AccountNumber"/>
        <field name="currency" id="3" type="Currency"/>
        <data name="required" id="4" type="Decimal"/>
        <data name="collateral" id="5" type="Decimal" description="What counts after haircuts and eligibility"/>
    </sbe:message>

    <sbe:message name="CollateralCalled" id="242" description="Opens a call, or restates the one that is open">
        <field name="date" id="1" type="Date"/>
        <field name="account" id="2" type="AccountNumber"/>
        <field name="currency" id="3" type="Currency"/>
        <field name="due" id="4" type="Time"/>
        <data name="amount" id="5" type="Decimal"/>
    </sbe:message>

    <sbe:message name="CallEnded" id="243">
        <field name="date" id="1" type="Date"/>
        <field name="account" id="2" type="AccountNumber"/>
        <field name="currency" id="3" type="Currency"/>
        <field name="outcome" id="4" type="CallOutcome"/>
        <data name="amount" id="5" type="Decimal" description="What was still owed"/>
    </sbe:message>

    <sbe:message name="CoverReleased" id="244">
        <field name="account" id="1" type="AccountNumber"/>
        <field name="series" id="2" type="SeriesNumber"/>
        <field name="lots" id="3" type="Count"/>
    </sbe:message>

    <sbe:message name="CallReduced" id="245" description="A deposit met part of a call">
        <field name="account" id="1" type="AccountNumber"/>
        <field name="currency" id="2" type="Currency"/>
        <data name="amount" id="3" type="Decimal" description="What is still owed"/>
    </sbe:message>
</messages>
