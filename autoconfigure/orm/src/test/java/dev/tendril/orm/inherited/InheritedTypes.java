package dev.tendril.orm.inherited;

import static dev.tendril.orm.inherited.InheritedType.type;

import dev.tendril.fixtures.Engine;
import dev.tendril.orm.inherited.Samples.OfBigDecimal;
import dev.tendril.orm.inherited.Samples.OfBigInteger;
import dev.tendril.orm.inherited.Samples.OfBoolean;
import dev.tendril.orm.inherited.Samples.OfBytes;
import dev.tendril.orm.inherited.Samples.OfDates;
import dev.tendril.orm.inherited.Samples.OfDouble;
import dev.tendril.orm.inherited.Samples.OfDuration;
import dev.tendril.orm.inherited.Samples.OfFloat;
import dev.tendril.orm.inherited.Samples.OfInstant;
import dev.tendril.orm.inherited.Samples.OfInteger;
import dev.tendril.orm.inherited.Samples.OfIntegers;
import dev.tendril.orm.inherited.Samples.OfLocalDate;
import dev.tendril.orm.inherited.Samples.OfLocalDateTime;
import dev.tendril.orm.inherited.Samples.OfLocalTime;
import dev.tendril.orm.inherited.Samples.OfLong;
import dev.tendril.orm.inherited.Samples.OfOffsetDateTime;
import dev.tendril.orm.inherited.Samples.OfOffsetTime;
import dev.tendril.orm.inherited.Samples.OfPeriod;
import dev.tendril.orm.inherited.Samples.OfShort;
import dev.tendril.orm.inherited.Samples.OfSize;
import dev.tendril.orm.inherited.Samples.OfSizeSet;
import dev.tendril.orm.inherited.Samples.OfSizes;
import dev.tendril.orm.inherited.Samples.OfString;
import dev.tendril.orm.inherited.Samples.OfStrings;
import dev.tendril.orm.inherited.Samples.OfUUID;
import dev.tendril.orm.inherited.Samples.OfYear;
import dev.tendril.orm.inherited.Samples.OfYearMonth;
import dev.tendril.orm.inherited.Samples.OfZoneId;
import java.util.List;
import java.util.stream.Stream;

/** The column types in each database's manual, with ordinary and extreme values. */
final class InheritedTypes {

    /** These are written alike everywhere. */
    private static final List<InheritedType> COMMON = List.of(
            type("smallint", "-32768", "1", "32767")
                    .as(OfShort.class, OfInteger.class, OfLong.class, OfString.class, OfBoolean.class),
            type("integer", "-2147483648", "1", "2024", "2147483647")
                    .as(OfInteger.class, OfLong.class, OfDouble.class, OfFloat.class, OfShort.class)
                    .refusing("OfShort 1", "OfShort 4"),
            type("bigint", "-9223372036854775807", "9007199254740992", "9007199254740993", "9223372036854775807")
                    .as(OfLong.class, OfBigInteger.class, OfDouble.class, OfString.class),
            type("decimal(12,2)", "-9999999999.99", "0.10", "2.50", "3")
                    .as(OfBigDecimal.class, OfDouble.class, OfFloat.class, OfLong.class)
                    .refusing("OfLong 1", "OfLong 2", "OfLong 3"),
            type("double precision", "-1.7976931348623157e308", "0.1", "0.30000000000000004", "1e-300")
                    .as(OfDouble.class, OfFloat.class),
            type("boolean", "true").as(OfBoolean.class, OfInteger.class),
            type("varchar(40)", "''", "'abc'", "'1x'", "'é😀''%'").as(OfString.class),
            type("char(6)", "'S'", "'M'").as(OfString.class, OfSize.class),
            type("char(1)", "'Y'", "'x'").as(OfBoolean.class).refusing("OfBoolean 2"),
            type("varchar(20)", "'PT1H30M'", "'PT36H'").as(OfDuration.class),
            type("varchar(21)", "'P1Y2M'", "'P21D'").as(OfPeriod.class),
            type("varchar(23)", "'P3W'").as(OfString.class, OfPeriod.class),
            type("varchar(22)", "'Europe/Oslo'", "'+05:45'").as(OfZoneId.class),
            type("varchar(7)", "'2024-02'", "'1999-12'").as(OfYearMonth.class),
            type("int", "1901", "2024").as(OfYear.class),
            type("varchar(36)", "'123e4567-e89b-12d3-a456-426614174000'", "'FFFFFFFF-FFFF-4FFF-BFFF-FFFFFFFFFFFF'")
                    .as(OfUUID.class),
            type("date", "'1000-01-01'", "'1582-10-10'", "'2024-02-29'", "'9999-12-31'")
                    .as(OfLocalDate.class, OfString.class, OfYearMonth.class));

    /** The test creates {@code size}, {@code positive} and {@code pair}. */
    private static final List<InheritedType> POSTGRESQL = List.of(
            type("decimal(38,10)", "1234567890123456789012345678.0123456789", "1234567890123456789012345678.0123456788")
                    .as(OfBigDecimal.class, OfDouble.class),
            type("numeric", "'NaN'", "'Infinity'", "1e-30", "1.500")
                    .as(OfDouble.class, OfBigDecimal.class)
                    .refusing("OfBigDecimal 1", "OfBigDecimal 2"),
            type("real", "0.1", "16777216", "16777218", "3.4028235e38", "'NaN'").as(OfFloat.class, OfDouble.class),
            type("money", "-92233720368547758.08", "0.1", "1234567.89")
                    .as(OfBigDecimal.class, OfDouble.class, OfString.class),
            type("text", "''", "'abc'", "'1x'", "'é😀''%'").as(OfString.class),
            type("\"char\"", "'a'", "'b'").as(OfString.class),
            type("name", "'a'", "'b'").as(OfString.class),
            type("oid", "1", "4294967295").as(OfLong.class),
            type("bytea", "''", "'\\x00ff'", "'\\x5c27'").as(OfBytes.class),
            type("bytea", "'\\x123e4567e89b12d3a456426614174000'").as(OfUUID.class),
            type(
                            "timestamp",
                            "'1000-01-01 00:00:00'",
                            "'1582-10-10 12:00:00'",
                            "'2024-03-10 02:30:00.5'",
                            "'9999-12-31 23:59:59.999999'",
                            "'infinity'",
                            "'-infinity'",
                            "'0044-03-15 BC'",
                            "'294276-01-01'")
                    .as(OfLocalDateTime.class, OfInstant.class, OfLocalDate.class),
            type(
                            "timestamptz",
                            "'1883-01-01 00:00:00+00'",
                            "'2024-11-03 05:30:00+00'",
                            "'2024-11-03 08:30:00.000001+02'",
                            "'infinity'",
                            "'-infinity'",
                            "'0044-03-15 BC'")
                    .as(OfInstant.class, OfOffsetDateTime.class, OfLocalDateTime.class),
            type("date", "'infinity'", "'-infinity'", "'4713-01-01 BC'", "'5874897-12-31'")
                    .as(OfLocalDate.class),
            type("time", "'00:00'", "'23:59:59.999999'", "'24:00'").as(OfLocalTime.class, OfDuration.class),
            type("timetz", "'10:00+02'", "'10:00:00.5-05:30'").as(OfOffsetTime.class, OfLocalTime.class),
            type("interval", "'1 day 02:03:04.5'", "'-100:00'", "'1 year 2 mons'", "'3 days'")
                    .as(OfDuration.class, OfPeriod.class, OfString.class)
                    .refusing("OfDuration 3", "OfPeriod 1", "OfPeriod 2"),
            type("uuid", "'123e4567-e89b-12d3-a456-426614174000'", "'ffffffff-ffff-4fff-bfff-ffffffffffff'")
                    .as(OfUUID.class, OfString.class),
            type("size", "'S'", "'M'", "'L'").as(OfSize.class, OfString.class),
            type("size[]", "'{}'", "'{L,S}'").as(OfSizes.class, OfStrings.class),
            type("positive", "1", "2").as(OfInteger.class),
            type("pair", "'(1,a)'", "'(1,)'", "'(,)'", "'(2,\"b,c\")'").as(OfString.class),
            type("json", "'{\"a\": 1}'", "'[1, \"b\"]'", "'\"text\"'").as(OfString.class),
            type("jsonb", "'{\"a\": 1}'", "'[1, \"b\"]'", "'\"text\"'").as(OfString.class),
            type("jsonpath", "'$.a'", "'$.b'").as(OfString.class),
            type("xml", "'<a/>'", "'<b>é</b>'").as(OfString.class),
            type("bit(1)", "b'1'").as(OfBoolean.class),
            type("bit(3)", "b'101'", "b'010'").as(OfString.class),
            type("varbit", "b'1'", "b'0101'").as(OfString.class),
            type("inet", "'10.0.0.1/8'", "'::1'").as(OfString.class),
            type("cidr", "'10.0.0.0/8'", "'10.1.0.0/16'").as(OfString.class),
            type("macaddr", "'08:00:2b:01:02:03'").as(OfString.class),
            type("macaddr8", "'08:00:2b:01:02:03:04:05'").as(OfString.class),
            type("point", "'(1,2)'", "'(0.1,2)'").as(OfString.class),
            type("line", "'{1,2,3}'", "'{1,2,4}'").as(OfString.class),
            type("lseg", "'[(0,0),(1,1)]'", "'[(1,1),(2,2)]'").as(OfString.class),
            type("box", "'(0,0),(1,1)'", "'(1,1),(2,2)'").as(OfString.class),
            type("path", "'[(0,0),(1,1)]'", "'[(1,1),(2,2)]'").as(OfString.class),
            type("polygon", "'((0,0),(1,1),(1,0))'").as(OfString.class),
            type("circle", "'<(0,0),1>'", "'<(5,5),1>'").as(OfString.class),
            type("tsvector", "'a b'", "'c'").as(OfString.class),
            type("tsquery", "'a & b'", "'c'").as(OfString.class),
            type("int4range", "'[1,5)'", "'empty'").as(OfString.class),
            type("numrange", "'[1.5,)'").as(OfString.class),
            type("daterange", "'[2024-01-01,2024-02-01)'").as(OfString.class),
            type("tstzrange", "'[2024-01-01 00:00+00,)'").as(OfString.class),
            type("int8multirange", "'{[1,2),[5,9)}'").as(OfString.class),
            type("pg_lsn", "'16/B374D848'").as(OfString.class),
            type("pg_snapshot", "'10:20:10,14'").as(OfString.class),
            type("regclass", "'pg_class'").as(OfString.class),
            type("int[]", "'{}'", "'{1,null}'").as(OfIntegers.class),
            type("int[]", "'{{1,2},{3,4}}'"),
            type("text[]", "'{\"a,b\",\"NULL\",\"\\\"\"}'", "'{\"\"}'").as(OfStrings.class),
            type("date[]", "'{1000-01-01,2024-02-29}'").as(OfDates.class),
            type("timestamp[]", "'{\"2024-03-10 02:30\"}'"),
            type("timestamptz[]", "'{\"2024-11-03 06:30+00\"}'"),
            type("uuid[]", "'{123e4567-e89b-12d3-a456-426614174000}'"),
            type("jsonb[]", "array[jsonb '{\"a\": 1}']"),
            type("bytea[]", "array[bytea '\\x00ff']"),
            type("interval[]", "'{1 day}'"),
            type("numeric[]", "'{1.50}'"));

    /** MariaDB has these too. */
    private static final List<InheritedType> MYSQL = List.of(
            type("decimal(38,10)", "1234567890123456789012345678.0123456789", "1234567890123456789012345678.0123456788")
                    .as(OfBigDecimal.class, OfDouble.class),
            type("tinyint", "-128", "127").as(OfInteger.class, OfShort.class),
            type("tinyint(1)", "1", "2", "-1").as(OfBoolean.class, OfInteger.class),
            type("tinyint unsigned", "1", "255").as(OfInteger.class),
            type("smallint unsigned", "65535").as(OfInteger.class),
            type("mediumint", "-8388608", "8388607").as(OfInteger.class),
            type("int unsigned", "1", "4294967295")
                    .as(OfLong.class, OfInteger.class)
                    .refusing("OfInteger 2"),
            type("int(5) zerofill", "7").as(OfInteger.class),
            type("bigint unsigned", "1", "18446744073709551614", "18446744073709551615")
                    .as(OfBigInteger.class, OfLong.class)
                    .refusing("OfLong 2", "OfLong 3"),
            type("float", "0.1", "0.12345678", "16777216", "16777218", "3.4028234e38")
                    .as(OfFloat.class, OfDouble.class, OfBigDecimal.class, OfString.class),
            type("float(7,2)", "0.1", "12345.67").as(OfFloat.class),
            type("bit(1)", "1").as(OfBoolean.class, OfInteger.class),
            type("bit(9)", "1", "257").as(OfBytes.class, OfInteger.class),
            type("bit(64)", "1", "18446744073709551615").as(OfBytes.class),
            type(
                            "datetime(6)",
                            "'1000-01-01 00:00:00'",
                            "'1582-10-10 12:00:00'",
                            "'2024-03-10 02:30:00.5'",
                            "'9999-12-31 23:59:59.999999'")
                    .as(OfLocalDateTime.class, OfInstant.class, OfLocalDate.class, OfString.class),
            type("timestamp(6) null", "'1970-01-03 00:00:00'", "'2024-06-10 02:30:00.5'", "'2038-01-17 00:00:00'")
                    .as(OfInstant.class, OfLocalDateTime.class),
            type("time(6)", "'00:00'", "'23:59:59.999999'", "'30:00'", "'-838:59:59'")
                    .as(OfDuration.class, OfLocalTime.class, OfString.class)
                    .refusing("OfLocalTime 3", "OfLocalTime 4"),
            type("year", "1901", "2000", "2155").as(OfYear.class, OfInteger.class, OfLocalDate.class, OfString.class),
            type("tinytext", "''", "'abc'", "'1x'", "'é😀''%'").as(OfString.class),
            type("text", "concat(repeat('x', 2000), 'b')", "concat(repeat('x', 2000), 'a')")
                    .as(OfString.class),
            type("mediumtext", "''", "'abc'", "'1x'", "'é😀''%'").as(OfString.class),
            type("longtext", "''", "'abc'", "'1x'", "'é😀''%'").as(OfString.class),
            type("varchar(9) character set latin1", "'é'", "'z'").as(OfString.class),
            type("binary(16)", "x'123e4567e89b12d3a456426614174000'", "x'ffffffffffff4fffbfffffffffffffff'")
                    .as(OfUUID.class, OfBytes.class),
            type("varbinary(9)", "''", "x'00ff'", "x'5c27'").as(OfBytes.class),
            type("tinyblob", "x'00'", "x'01'").as(OfBytes.class),
            type("blob", "concat(repeat('x', 2000), 'b')", "concat(repeat('x', 2000), 'a')")
                    .as(OfBytes.class),
            type("mediumblob", "x'00ff'").as(OfBytes.class),
            type("longblob", "x'00ff'").as(OfBytes.class),
            type("enum('S','M','L')", "'S'", "'M'", "'L'").as(OfSize.class, OfString.class),
            type("enum('3','1','it''s {}')", "'3'", "'1'", "'it''s {}'").as(OfString.class),
            type("enum('Y','N')", "'Y'").as(OfBoolean.class),
            type("set('S','M','L')", "''", "'S,L'", "'M'", "'L'").as(OfSizeSet.class, OfSizes.class, OfString.class),
            type("json", "'{\"a\": 1}'", "'[1, \"b\"]'", "'\"text\"'").as(OfString.class),
            type("point", "point(1, 2)", "point(2, 1)").as(OfBytes.class),
            type("geometry", "st_geomfromtext('POINT(1 2)')").as(OfBytes.class),
            type("linestring", "st_geomfromtext('LINESTRING(0 0,1 1)')").as(OfBytes.class),
            type("polygon", "st_geomfromtext('POLYGON((0 0,1 1,1 0,0 0))')").as(OfBytes.class),
            type("multipoint", "st_geomfromtext('MULTIPOINT(0 0,1 1)')").as(OfBytes.class),
            type("multilinestring", "st_geomfromtext('MULTILINESTRING((0 0,1 1))')")
                    .as(OfBytes.class),
            type("multipolygon", "st_geomfromtext('MULTIPOLYGON(((0 0,1 1,1 0,0 0)))')")
                    .as(OfBytes.class),
            type("geometrycollection", "st_geomfromtext('GEOMETRYCOLLECTION(POINT(1 2))')")
                    .as(OfBytes.class));

    /** MySQL's default mode refuses dates with zeros. */
    private static final List<InheritedType> MARIADB = List.of(
            type("uuid", "'123e4567-e89b-12d3-a456-426614174000'", "'ffffffff-ffff-4fff-bfff-ffffffffffff'")
                    .as(OfUUID.class, OfString.class),
            type("inet4", "'10.0.0.1'", "'9.0.0.1'").as(OfString.class),
            type("inet6", "'::1'", "'2001:db8::1'").as(OfString.class),
            type("date", "'0000-00-00'", "'2020-01-01'").as(OfLocalDate.class, OfString.class),
            type("datetime", "'0000-00-00'", "'2020-01-01'").as(OfLocalDateTime.class),
            type("year", "0", "2000").as(OfInteger.class, OfYear.class));

    /** One of each family of intervals stands for the rest. */
    private static final List<InheritedType> H2 = List.of(
            type("decimal(38,10)", "1234567890123456789012345678.0123456789", "1234567890123456789012345678.0123456788")
                    .as(OfBigDecimal.class, OfDouble.class),
            type("tinyint", "-128", "127").as(OfInteger.class),
            type("real", "0.1", "16777216", "16777218", "'NaN'").as(OfFloat.class, OfDouble.class),
            type("decfloat", "1.5", "1e400", "'Infinity'")
                    .as(OfBigDecimal.class)
                    .refusing("OfBigDecimal 3"),
            type("clob", "''", "'abc'", "'1x'", "'é😀''%'").as(OfString.class),
            type("varchar_ignorecase", "'a'", "'B'").as(OfString.class),
            type("binary(16)", "x'123e4567e89b12d3a456426614174000'", "x'ffffffffffff4fffbfffffffffffffff'")
                    .as(OfUUID.class, OfBytes.class),
            type("varbinary", "x''", "x'00ff'").as(OfBytes.class),
            type("blob", "x'00ff'", "x'01'").as(OfBytes.class),
            type(
                            "timestamp(9)",
                            "'1000-01-01 00:00:00'",
                            "'1582-10-10 12:00:00'",
                            "'2024-03-10 02:30:00.5'",
                            "'9999-12-31 23:59:59.999999'",
                            "'-0043-03-15 00:00:00.123456789'")
                    .as(OfLocalDateTime.class, OfInstant.class, OfLocalDate.class),
            type(
                            "timestamp with time zone",
                            "'1883-01-01 00:00:00+00'",
                            "'2024-11-03 05:30:00+00'",
                            "'2024-11-03 08:30:00.000001+02'")
                    .as(OfInstant.class, OfOffsetDateTime.class, OfLocalDateTime.class),
            type("time(9)", "'00:00'", "'23:59:59.999999999'").as(OfLocalTime.class, OfDuration.class),
            type("time with time zone", "'10:00:00+02'", "'10:00:00-05:30'").as(OfOffsetTime.class),
            type("interval day to second", "interval '1 02:03:04.5' day to second", "interval '-3' day")
                    .as(OfDuration.class),
            type("interval hour(5)", "interval '100' hour").as(OfDuration.class),
            type("interval year to month", "interval '1-2' year to month").as(OfPeriod.class),
            type("uuid", "'123e4567-e89b-12d3-a456-426614174000'", "'ffffffff-ffff-4fff-bfff-ffffffffffff'")
                    .as(OfUUID.class, OfString.class),
            type("enum('S','M','L')", "'S'", "'M'", "'L'").as(OfSize.class, OfString.class),
            type("json", "json '{\"a\": 1}'", "json '[1]'").as(OfString.class),
            type("geometry", "'POINT (1 2)'", "'POINT (2 1)'")
                    .as(OfString.class)
                    .refusing("walk"),
            type("int array", "array[]", "array[1, null]").as(OfIntegers.class).refusing("walk"),
            type("enum('S','M','L') array", "array['L', 'S']").as(OfSizes.class).refusing("walk"),
            type("date array", "array[date '1000-01-01']").as(OfDates.class).refusing("walk"),
            type("row(a int, b varchar)", "row(1, 'x')", "row(2, 'y')").refusing("walk", "where 1", "where 2", "map"),
            type("java_object", "cast(x'aced000574000161' as java_object)").refusing("walk", "where 1"));

    /** Any column may hold anything, so these have the forms that programs really write. */
    private static final List<InheritedType> SQLITE = List.of(
            type("text", "''", "'abc'", "'1x'", "'é😀''%'").as(OfString.class),
            type("blob", "x''", "x'00ff'").as(OfBytes.class),
            type("blob", "x'123e4567e89b12d3a456426614174000'", "x'ffffffffffff4fffbfffffffffffffff'")
                    .as(OfUUID.class),
            type("", "1", "'a'", "1.5", "x'00'"),
            type("real", "0.1", "1e308").as(OfDouble.class),
            type("numeric", "1", "2.5", "'abc'").as(OfBigDecimal.class).refusing("OfBigDecimal 3"),
            type("decimal(10,2)", "0.1 + 0.2", "0.31").as(OfBigDecimal.class),
            type("integer", "5", "'abc'", "2.5").as(OfInteger.class).refusing("OfInteger 2", "OfInteger 3"),
            type("boolean", "'t'", "'maybe'").as(OfBoolean.class).refusing("OfBoolean 2"),
            type(
                            "datetime",
                            "'2019-01-01 10:00:00'",
                            "'2019-01-01T09:00:00.120'",
                            "'2019-01-01T12:30:00+02:00'",
                            "'2018-05-05'",
                            "1704067200123",
                            "1704153600",
                            "2460000.25",
                            "'soon'")
                    .as(OfLocalDateTime.class, OfInstant.class)
                    .refusing("OfLocalDateTime 8", "OfInstant 8"),
            type("timestamptz", "'2019-01-01 10:00:00.000001'", "'2019-01-01T10:00:00Z'", "1704067200123")
                    .as(OfInstant.class),
            type("integer", "1704067200123", "1704153600").as(OfInstant.class),
            type("text", "'2019-01-01T10:00:00Z'", "'1704067200123'").as(OfInstant.class),
            type("date", "'2024-01-01 00:00:00'", "'2023-01-01 10:00:00'").as(OfLocalDate.class),
            type("time", "'10:00'", "'10:00:00.5'", "'09:59:59'").as(OfLocalTime.class),
            type("uuid", "'123E4567-E89B-12D3-A456-426614174000'", "x'ffffffffffff4fffbfffffffffffffff'")
                    .as(OfUUID.class),
            type("json", "'{\"a\": 1}'", "'[1, \"b\"]'", "'\"text\"'").as(OfString.class));

    private InheritedTypes() {}

    static List<InheritedType> of(Engine engine) {
        Stream<List<InheritedType>> own = switch (engine) {
            case POSTGRESQL -> Stream.of(POSTGRESQL);
            case MYSQL -> Stream.of(MYSQL);
            case MARIADB -> Stream.of(MYSQL, MARIADB);
            case H2 -> Stream.of(H2);
            case SQLITE -> Stream.of(SQLITE);
        };
        return Stream.concat(Stream.of(COMMON), own).flatMap(List::stream).toList();
    }
}
