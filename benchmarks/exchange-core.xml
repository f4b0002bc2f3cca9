<?xml version="1.0" encoding="UTF-8"?>
<!-- exchange-core's class path. It has no parent, since it needs older Disruptor, Agrona and Chronicle jars than ours. -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
    <modelVersion>4.0.0</modelVersion>

    <groupId>org.rueda</groupId>
    <artifactId>exchange-core-class-path</artifactId>
    <version>0</version>
    <packaging>pom</packaging>

    <dependencies>
        <dependency>
            <groupId>exchange.core2</groupId>
            <artifactId>exchange-core</artifactId>
            <version>0.5.3</version>
        </dependency>
        <dependency>
            <groupId>org.slf4j</groupId>
            <artifactId>slf4j-nop</artifactId>
            <version>1.7.30</version>
        </dependency>
    </dependencies>
</project>
