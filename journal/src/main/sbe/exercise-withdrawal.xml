<?xml version="1.0" encoding="UTF-8"?>
<!-- Taking back a request to exercise. -->
<messages xmlns:sbe="http://fixprotocol.io/2016/sbe">
    <sbe:message name="WithdrawExercise" id="125" semanticType="withdraw_exercise" sinceVersion="1"
                 description="Takes back lots that were asked to be exercised, until their draw">
        <field name="origin" id="1" type="Origin"/>
        <field name="lots" id="2" type="CountOrAll"/>
        <data name="id" id="3" type="OptionalName"/>
        <data name="account" id="4" type="Name"/>
        <data name="symbol" id="5" type="Name"/>
    </sbe:message>

    <sbe:message name="ExerciseWithdrawn" id="340" sinceVersion="1">
        <field name="account" id="1" type="AccountNumber"/>
        <field name="series" id="2" type="SeriesNumber"/>
        <field name="lots" id="3" type="Count"/>
    </sbe:message>
</messages>
