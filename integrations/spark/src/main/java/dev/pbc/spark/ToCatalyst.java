package dev.pbc.spark;

import dev.pbc.TypeOf;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Turns a script's result into Catalyst's value of one type. The engine first converts it to the
 * Java type, and names any part that does not fit.
 */
record ToCatalyst(TypeOf<?> javaType, Function<Object, Object> conversion) {
  private static final Map<DataType, ToCatalyst> SCALARS =
      Map.ofEntries(
          scalar(DataTypes.BooleanType, Boolean.class, truth -> truth),
          scalar(DataTypes.ByteType, Byte.class, number -> number),
          scalar(DataTypes.ShortType, Short.class, number -> number),
          scalar(DataTypes.IntegerType, Integer.class, number -> number),
          scalar(DataTypes.LongType, Long.class, number -> number),
          scalar(DataTypes.FloatType, Float.class, number -> number),
          scalar(DataTypes.DoubleType, Double.class, number -> number),
          scalar(DataTypes.BinaryType, byte[].class, bytes -> bytes),
          scalar(DataTypes.StringType, String.class, UTF8String::fromString),
          scalar(DataTypes.DateType, LocalDate.class, DateTimeUtils::localDateToDays),
          scalar(DataTypes.TimestampType, Instant.class, DateTimeUtils::instantToMicros),
          scalar(
              DataTypes.TimestampNTZType,
              LocalDateTime.class,
              DateTimeUtils::localDateTimeToMicros));

  private static <T> Map.Entry<DataType, ToCatalyst> scalar(
      DataType type, Class<T> javaType, Function<T, Object> conversion) {
    return Map.entry(
        type, new ToCatalyst(TypeOf.of(javaType), value -> conversion.apply(javaType.cast(value))));
  }

  static void requireSupported(DataType type) {
    ToCatalyst unused = of(type);
  }

  static ToCatalyst of(DataType type) {
    if (type instanceof StructType struct) {
      return ofStruct(struct);
    } else if (type instanceof MapType map) {
      return ofMap(of(map.keyType()), of(map.valueType()));
    } else if (type instanceof ArrayType array) {
      ToCatalyst element = of(array.elementType());
      return new ToCatalyst(
          TypeOf.listOf(element.javaType),
          list -> new GenericArrayData(element.convertAll((List<?>) list)));
    } else if (type instanceof DecimalType decimal) {
      return new ToCatalyst(
          TypeOf.of(BigDecimal.class), number -> fit((BigDecimal) number, decimal));
    }
    ToCatalyst scalar = SCALARS.get(type);
    if (scalar == null) {
      throw new IllegalArgumentException("a script cannot give a result of the type " + type.sql());
    }
    return scalar;
  }

  private static ToCatalyst ofStruct(StructType struct) {
    Map<String, TypeOf<?>> javaTypes = new LinkedHashMap<>();
    List<ToCatalyst> fields = new ArrayList<>();
    for (StructField field : struct.fields()) {
      ToCatalyst converter = of(field.dataType());
      fields.add(converter);
      if (javaTypes.put(field.name(), converter.javaType) != null) {
        throw new IllegalArgumentException(
            "two fields of the result have the name '" + field.name() + "'");
      }
    }
    return new ToCatalyst(
        TypeOf.recordOf(javaTypes),
        record -> {
          @Nullable Object[] values = ((Map<?, ?>) record).values().toArray();
          for (int position = 0; position < values.length; position++) {
            values[position] = fields.get(position).convertOrNull(values[position]);
          }
          return new GenericInternalRow(values);
        });
  }

  private static ToCatalyst ofMap(ToCatalyst key, ToCatalyst value) {
    return new ToCatalyst(
        TypeOf.mapOf(key.javaType, value.javaType),
        map -> {
          @Nullable Object[] keys = key.convertAll(((Map<?, ?>) map).keySet());
          // Rounding can make two keys the same.
          HashSet<Object> seen = new HashSet<>();
          for (Object each : keys) {
            if (each == null || (each instanceof Decimal && !seen.add(each))) {
              throw new IllegalArgumentException(
                  "a map in the result has a key that is null or occurs twice");
            }
          }
          return new ArrayBasedMapData(
              new GenericArrayData(keys),
              new GenericArrayData(value.convertAll(((Map<?, ?>) map).values())));
        });
  }

  /** Extra places are rounded half up, as a cast in Spark does. */
  private static Decimal fit(BigDecimal number, DecimalType type) {
    // Scaling a number that is far out of range would take long.
    int wholeDigits = number.precision() - number.scale();
    BigDecimal rounded =
        number.signum() == 0 || wholeDigits < -type.scale()
            ? BigDecimal.ZERO.setScale(type.scale())
            : wholeDigits > type.precision()
                ? null
                : number.setScale(type.scale(), RoundingMode.HALF_UP);
    if (rounded == null || rounded.precision() > type.precision()) {
      throw new IllegalArgumentException(number + " in the result does not fit " + type.sql());
    }
    return Decimal.apply(rounded, type.precision(), type.scale());
  }

  @Nullable Object convertOrNull(@Nullable Object value) {
    return value == null ? null : conversion.apply(value);
  }

  private @Nullable Object[] convertAll(Collection<?> items) {
    @Nullable Object[] values = items.toArray(new Object[0]);
    for (int index = 0; index < values.length; index++) {
      values[index] = convertOrNull(values[index]);
    }
    return values;
  }
}
