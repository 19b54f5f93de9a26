<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.cutpoint</groupId>
  <artifactId>cutpoint-parent</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>
  <description>
    The versions for the main build and the one for Spark. Another t-digest or OR-Tools on one engine
    could give other bins there.
  </description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-12-20T00:00:00Z</project.build.outputTimestamp>

    <!-- Libraries. -->
    <archunit.version>1.5.1</archunit.version>
    <assertj.version>3.27.7</assertj.version>
    <clickhouse-jdbc.version>0.11.2</clickhouse-jdbc.version>
    <commons-numbers-gamma.version>1.2</commons-numbers-gamma.version>
    <duckdb.version>1.5.6.0</duckdb.version>
    <fastcsv.version>4.1.0</fastcsv.version>
    <fastdoubleparser.version>2.0.1</fastdoubleparser.version>
    <commons-compress.version>1.28.0</commons-compress.version>
    <fastexcel.version>0.20.2</fastexcel.version>
    <icu4j.version>79.1</icu4j.version>
    <parso.version>2.0.14</parso.version>
    <flyway.version>13.13.0</flyway.version>
    <gson.version>2.15.0</gson.version>
    <h2.version>2.4.240</h2.version>
    <japicmp.version>0.27.0</japicmp.version>
    <jmh.version>1.37</jmh.version>
    <jpmml.version>1.7.7</jpmml.version>
    <jspecify.version>1.0.1</jspecify.version>
    <junit.version>6.1.3</junit.version>
    <mariadb-java-client.version>3.5.11</mariadb-java-client.version>
    <mustache.version>0.9.14</mustache.version>
    <ortools.version>9.15.6755</ortools.version>
    <picocli.version>4.7.7</picocli.version>
    <postgresql.version>42.7.15</postgresql.version>
    <selenium.version>4.53.0</selenium.version>
    <slf4j-nop.version>2.0.17</slf4j-nop.version>
    <!-- The oldest line that is supported. The cluster test runs the jar on the newest. -->
    <spark.version>4.0.5</spark.version>
    <sqlite-jdbc.version>3.54.1.0</sqlite-jdbc.version>
    <t-digest.version>3.3</t-digest.version>

    <!-- Plugins and linters. -->
    <build-helper-maven-plugin.version>3.6.1</build-helper-maven-plugin.version>
    <errorprone.version>2.42.0</errorprone.version>
    <google-java-format.version>1.28.0</google-java-format.version>
    <maven-assembly-plugin.version>3.8.0</maven-assembly-plugin.version>
    <maven-compiler-plugin.version>3.16.0</maven-compiler-plugin.version>
    <maven-dependency-plugin.version>3.11.0</maven-dependency-plugin.version>
    <maven-install-plugin.version>3.1.4</maven-install-plugin.version>
    <maven-jar-plugin.version>3.4.2</maven-jar-plugin.version>
    <maven-resources-plugin.version>3.3.1</maven-resources-plugin.version>
    <maven-shade-plugin.version>3.6.2</maven-shade-plugin.version>
    <maven-surefire-plugin.version>3.5.4</maven-surefire-plugin.version>
    <nullaway.version>0.12.10</nullaway.version>
    <spotless-maven-plugin.version>3.11.0</spotless-maven-plugin.version>
  </properties>
</project>
