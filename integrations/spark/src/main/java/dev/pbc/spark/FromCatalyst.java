package dev.pbc.spark;

import dev.pbc.vm.host.ForeignData;
import java.time.LocalDate;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.apache.spark.sql.catalyst.util.IntervalUtils;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimeType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.sql.types.UserDefinedType;
import org.apache.spark.sql.types.YearMonthIntervalType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import scala.Function2;

/**
 * Shows Catalyst's values of one type as objects that a script can view. A container is wrapped and
 * not copied, so it is good only while Spark is on its row.
 */
final class FromCatalyst {
  /** Compiled code knows a struct by its shape, so all tasks must use the same one. */
  private static final ExecutorCache<List<String>, ForeignData.Shape> SHAPES =
      new ExecutorCache<>();

  private final Function2<SpecializedGetters, Object, Object> accessor;
  private final UnaryOperator<Object> conversion;

  private FromCatalyst(DataType type) {
    accessor = InternalRow.getAccessor(type, /* nullable= */ false);
    conversion = conversionOf(type);
  }

  static FromCatalyst of(DataType type) {
    return new FromCatalyst(type instanceof UserDefinedType<?> custom ? custom.sqlType() : type);
  }

  Object show(Object value) {
    return conversion.apply(value);
  }

  private @Nullable Object read(SpecializedGetters container, int position) {
    return container.isNullAt(position) ? null : show(accessor.apply(container, position));
  }

  private static UnaryOperator<Object> conversionOf(DataType type) {
    if (type instanceof StructType struct) {
      ForeignData.Shape shape = SHAPES.get(List.of(struct.fieldNames()), ForeignData.Shape::new);
      FromCatalyst[] fields =
          Arrays.stream(struct.fields())
              .map(field -> of(field.dataType()))
              .toArray(FromCatalyst[]::new);
      return row -> new Struct(shape, fields, (InternalRow) row);
    } else if (type instanceof ArrayType array) {
      FromCatalyst element = of(array.elementType());
      return data -> new Elements(element, (ArrayData) data);
    } else if (type instanceof MapType map) {
      FromCatalyst key = of(map.keyType());
      FromCatalyst value = of(map.valueType());
      return data ->
          new Entries(
              new Elements(key, ((MapData) data).keyArray()),
              new Elements(value, ((MapData) data).valueArray()));
    } else if (type instanceof StringType) {
      return Object::toString;
    } else if (type instanceof DecimalType) {
      return decimal -> ((Decimal) decimal).toJavaBigDecimal();
    } else if (type instanceof DateType) {
      return days -> LocalDate.ofEpochDay((Integer) days);
    } else if (type instanceof TimestampType) {
      return micros -> DateTimeUtils.microsToInstant((Long) micros);
    } else if (type instanceof TimestampNTZType) {
      return micros -> DateTimeUtils.microsToLocalDateTime((Long) micros);
    } else if (type instanceof TimeType) {
      return nanos -> DateTimeUtils.nanosToLocalTime((Long) nanos);
    } else if (type instanceof DayTimeIntervalType) {
      return micros -> IntervalUtils.microsToDuration((Long) micros);
    } else if (type instanceof YearMonthIntervalType) {
      return months -> IntervalUtils.monthsToPeriod((Integer) months);
    }
    // Numbers, booleans and bytes are fine as they are. The engine refuses the rest if it is read.
    return UnaryOperator.identity();
  }

  private static final class Struct extends ForeignData.Struct {
    private final FromCatalyst[] fields;
    private final InternalRow row;

    Struct(ForeignData.Shape shape, FromCatalyst[] fields, InternalRow row) {
      super(shape);
      this.fields = fields;
      this.row = row;
    }

    @Override
    protected @Nullable Object field(int position) {
      return fields[position].read(row, position);
    }
  }

  private static final class Elements extends AbstractList<@Nullable Object>
      implements RandomAccess, ForeignData {
    private final FromCatalyst element;
    private final ArrayData data;

    Elements(FromCatalyst element, ArrayData data) {
      this.element = element;
      this.data = data;
    }

    @Override
    public @Nullable Object get(int index) {
      return element.read(data, index);
    }

    @Override
    public int size() {
      return data.numElements();
    }
  }

  /**
   * Spark's maps have no index, so a look-up searches. That is why it is no {@link ForeignData}.
   */
  private static final class Entries extends AbstractMap<@Nullable Object, @Nullable Object> {
    private final Elements keys;
    private final Elements values;

    Entries(Elements keys, Elements values) {
      this.keys = keys;
      this.values = values;
    }

    private int positionOf(@Nullable Object key) {
      if (key instanceof String text && !keys.isEmpty() && keys.get(0) instanceof String) {
        UTF8String wanted = UTF8String.fromString(text);
        for (int position = 0; position < keys.size(); position++) {
          if (wanted.binaryEquals(keys.data.getUTF8String(position))) {
            return position;
          }
        }
        return -1;
      }
      return keys.indexOf(key);
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
      int position = positionOf(key);
      return position < 0 ? null : values.get(position);
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
      return positionOf(key) >= 0;
    }

    @Override
    public Set<Map.Entry<@Nullable Object, @Nullable Object>> entrySet() {
      return new AbstractSet<>() {
        @Override
        public Iterator<Map.Entry<@Nullable Object, @Nullable Object>> iterator() {
          return IntStream.range(0, size())
              .<Map.Entry<@Nullable Object, @Nullable Object>>mapToObj(
                  at -> new SimpleImmutableEntry<>(keys.get(at), values.get(at)))
              .iterator();
        }

        @Override
        public int size() {
          return keys.size();
        }
      };
    }
  }
}
