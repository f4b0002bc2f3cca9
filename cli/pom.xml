<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
    <modelVersion>4.0.0</modelVersion>

    <parent>
        <groupId>org.rueda</groupId>
        <artifactId>rueda</artifactId>
        <version>0.1.0</version>
    </parent>
    <artifactId>cli</artifactId>
    <description>The rueda command</description>

    <properties>
        <!-- These tests also wait, for elections, for clients' timers and for a browser. -->
        <test.forks>3</test.forks>
    </properties>

    <dependencies>
        <dependency>
            <groupId>org.rueda</groupId>
            <artifactId>fix</artifactId>
        </dependency>
        <dependency>
            <groupId>org.rueda</groupId>
            <artifactId>web</artifactId>
        </dependency>
        <dependency>
            <groupId>org.rueda</groupId>
            <artifactId>cluster</artifactId>
        </dependency>
        <dependency>
            <groupId>info.picocli</groupId>
            <artifactId>picocli</artifactId>
            <version>4.7.7</version>
        </dependency>
        <dependency>
            <groupId>com.fasterxml.jackson.core</groupId>
            <artifactId>jackson-databind</artifactId>
            <version>2.21.0</version>
        </dependency>
        <dependency>
            <groupId>org.slf4j</groupId>
            <artifactId>slf4j-nop</artifactId>
            <scope>runtime</scope>
        </dependency>
        <dependency>
            <groupId>org.rueda</groupId>
            <artifactId>cluster</artifactId>
            <version>${project.version}</version>
            <type>test-jar</type>
            <scope>test</scope>
        </dependency>
        <dependency>
            <groupId>com.tngtech.archunit</groupId>
            <artifactId>archunit</artifactId>
            <version>1.5.0</version>
            <scope>test</scope>
        </dependency>
        <dependency>
            <groupId>org.seleniumhq.selenium</groupId>
            <artifactId>selenium-chrome-driver</artifactId>
            <version>4.35.0</version>
            <scope>test</scope>
        </dependency>
        <dependency>
            <groupId>org.quickfixj</groupId>
            <artifactId>quickfixj-core</artifactId>
            <version>2.3.1</version>
            <scope>test</scope>
        </dependency>
        <dependency>
            <groupId>org.quickfixj</groupId>
            <artifactId>quickfixj-messages-all</artifactId>
            <version>2.3.1</version>
            <scope>test</scope>
        </dependency>
        <dependency>
            <groupId>org.rueda</groupId>
            <artifactId>engine</artifactId>
            <version>${project.version}</version>
            <type>test-jar</type>
            <scope>test</scope>
        </dependency>
    </dependencies>

    <build>
        <plugins>
            <plugin>
                <artifactId>maven-jar-plugin</artifactId>
                <configuration>
                    <archive>
                        <manifest>
                            <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
                        </manifest>
                    </archive>
                </configuration>
            </plugin>
            <plugin>
                <artifactId>maven-dependency-plugin</artifactId>
                <executions>
                    <execution>
                        <phase>package</phase>
                        <goals>
                            <goal>copy-dependencies</goal>
                        </goals>
                        <configuration>
                            <includeScope>runtime</includeScope>
                            <outputDirectory>${project.build.directory}/lib</outputDirectory>
                            <overWriteReleases>true</overWriteReleases>
                        </configuration>
                    </execution>
                </executions>
            </plugin>
        </plugins>
    </build>

    <profiles>
        <profile>
            <id>long</id>
            <properties>
                <test.forks>1</test.forks>
            </properties>
        </profile>
        <!-- The archive to install from. On unless -Dquick is given, as the launcher does. -->
        <profile>
            <id>archive</id>
            <activation>
                <property>
                    <name>!quick</name>
                </property>
            </activation>
            <build>
                <plugins>
                    <plugin>
                        <artifactId>maven-antrun-plugin</artifactId>
                        <version>3.1.0</version>
                        <executions>
                            <execution>
                                <id>completion</id>
                                <phase>prepare-package</phase>
                                <goals>
                                    <goal>run</goal>
                                </goals>
                                <configuration>
                                    <target>
                                        <java classname="picocli.AutoComplete" classpathref="maven.runtime.classpath"
                                              fork="true" failonerror="true">
                                            <sysproperty key="picocli.autocomplete.systemExitOnError" value="true"/>
                                            <arg line="--force --name rueda --completionScript"/>
                                            <arg file="${project.build.directory}/rueda.bash"/>
                                            <arg value="org.rueda.cli.Subcommands"/>
                                        </java>
                                    </target>
                                </configuration>
                            </execution>
                        </executions>
                    </plugin>
                    <plugin>
                        <groupId>org.codehaus.mojo</groupId>
                        <artifactId>license-maven-plugin</artifactId>
                        <version>2.7.0</version>
                        <executions>
                            <execution>
                                <phase>prepare-package</phase>
                                <goals>
                                    <goal>add-third-party</goal>
                                </goals>
                                <configuration>
                                    <outputDirectory>${project.build.directory}</outputDirectory>
                                    <force>true</force>
                                    <excludedScopes>test,provided</excludedScopes>
                                    <excludedGroups>org.rueda</excludedGroups>
                                    <failOnMissing>true</failOnMissing>
                                    <!-- A library must offer one of these. Each merge joins the spellings of one. -->
                                    <includedLicenses>Apache-2.0|MIT|BSD-2-Clause|BSD-3-Clause|EPL-2.0</includedLicenses>
                                    <failOnBlacklist>true</failOnBlacklist>
                                    <licenseMerges>
                                        <merge>Apache-2.0|Apache License, Version 2.0|Apache License v2.0</merge>
                                        <merge>Apache-2.0|Apache License 2.0</merge>
                                        <merge>Apache-2.0|The Apache License, Version 2.0</merge>
                                        <merge>Apache-2.0|The Apache Software License, Version 2.0</merge>
                                        <merge>Apache-2.0|The Apache Software License, version 2.0</merge>
                                        <merge>Apache-2.0|Apache Software License - Version 2.0</merge>
                                        <merge>MIT|MIT License|The MIT License</merge>
                                        <merge>BSD-2-Clause|The BSD 2-Clause License</merge>
                                        <merge>EPL-2.0|EPL 2.0|Eclipse Public License, Version 2.0</merge>
                                    </licenseMerges>
                                </configuration>
                            </execution>
                        </executions>
                    </plugin>
                    <plugin>
                        <artifactId>maven-assembly-plugin</artifactId>
                        <version>3.7.1</version>
                        <executions>
                            <execution>
                                <phase>package</phase>
                                <goals>
                                    <goal>single</goal>
                                </goals>
                                <configuration>
                                    <descriptors>archive.xml</descriptors>
                                    <finalName>rueda-${project.version}</finalName>
                                    <appendAssemblyId>false</appendAssemblyId>
                                    <attach>false</attach>
                                    <tarLongFileMode>posix</tarLongFileMode>
                                </configuration>
                            </execution>
                        </executions>
                    </plugin>
                </plugins>
            </build>
        </profile>
    </profiles>
</project>
