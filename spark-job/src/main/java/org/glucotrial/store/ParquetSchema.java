package org.glucotrial.store;

import java.util.stream.Stream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Our tables as Parquet schemas, and back. */
final class ParquetSchema {
  private ParquetSchema() {}

  static MessageType of(Table table) {
    return new MessageType(
        table.name(),
        table.columns().stream()
            .<Type>map(
                column ->
                    Types.optional(primitive(column.type()))
                        .as(
                            column.type() == Column.Type.TEXT
                                ? LogicalTypeAnnotation.stringType()
                                : null)
                        .named(column.name()))
            .toList());
  }

  static Table toTable(MessageType schema) {
    return new Table(
        schema.getName(),
        schema.getFields().stream()
            .map(
                field ->
                    new Column(
                        field.getName(),
                        Stream.of(Column.Type.values())
                            .filter(
                                type ->
                                    primitive(type)
                                        == field.asPrimitiveType().getPrimitiveTypeName())
                            .findFirst()
                            .orElseThrow()))
            .toList());
  }

  private static PrimitiveTypeName primitive(Column.Type type) {
    return switch (type) {
      case TEXT -> PrimitiveTypeName.BINARY;
      case INT -> PrimitiveTypeName.INT32;
      case LONG -> PrimitiveTypeName.INT64;
      case DOUBLE -> PrimitiveTypeName.DOUBLE;
      case BOOLEAN -> PrimitiveTypeName.BOOLEAN;
    };
  }
}
