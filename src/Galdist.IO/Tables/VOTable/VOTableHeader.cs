using System.Globalization;

namespace Galdist.IO.Tables.VOTable;

/// <summary>What a VOTable says above its first data: the fields, with their references followed.</summary>
internal sealed class VOTableHeader(VOTableCursor xml, TableReader table, TableHints hints)
{
    private readonly Dictionary<string, List<VOTableField>> tablesById = [];
    private readonly Dictionary<string, string?> nullsById = [];
    private readonly Dictionary<string, string> framesById = [];
    private List<VOTableField> fields = [];
    private readonly List<string?> names = [];
    private string? tableRef;

    /// <summary>The depth of the FIELD that the cursor is in. A PARAM has VALUES and a DESCRIPTION too.</summary>
    private int? fieldDepth;

    /// <summary>The number of rows that the table claims.</summary>
    public long? Rows { get; private set; }

    /// <summary>Reads up to the element that holds the rows.</summary>
    public VOTableField[] ReadFields()
    {
        while (xml.Next())
        {
            fieldDepth = xml.Depth > fieldDepth ? fieldDepth : null;
            bool isInField = xml.Depth - 1 == fieldDepth;
            switch (xml.Name)
            {
                case "TABLE":
                    BeginTable();
                    break;
                case "FIELD":
                    fields.Add(fields.Count < Limits.Columns ? VOTableField.At(xml) : throw table.TooManyColumns());
                    fieldDepth = xml.Depth;
                    string? frame = framesById.GetValueOrDefault(
                        xml["ref"] ?? (framesById.Count == 1 ? framesById.Keys.First() : "")
                    );
                    fields[^1] = fields[^1] with { Column = fields[^1].Column with { Frame = frame } };
                    break;
                case "COOSYS":
                    framesById[xml["ID"] ?? ""] = $"{xml["system"]} {xml["equinox"]}";
                    break;
                case "DESCRIPTION" when isInField:
                    string[] words = xml.ReadText().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
                    string? text = words.Length > 0 ? string.Join(' ', words) : null;
                    fields[^1] = fields[^1] with { Column = fields[^1].Column with { Description = text } };
                    break;
                case "VALUES":
                    ReadValues(isInField);
                    break;
                case "TABLEDATA" or "BINARY" or "BINARY2" or "CSV" or "FITS"
                    when hints.Allows(names.Count, names.LastOrDefault()):
                    xml.EndHeader();
                    return [.. OwnOrReferredFields().Select(WithReferredNull)];
            }
        }

        throw hints.Table is null || names.Where((name, i) => hints.Allows(i + 1, name)).Any()
            ? table.FileError("it is a VOTable without any table data. Did the query find no rows?")
            : hints.NoSuchTable(table.FileName, names);
    }

    private void BeginTable()
    {
        (fields, tableRef, fieldDepth) = ([], xml["ref"], null);
        names.Add(xml["name"] ?? xml["ID"]);
        Rows = long.TryParse(xml["nrows"], CultureInfo.InvariantCulture, out long rows) ? rows : null;
        if (xml["ID"] is string id)
        {
            tablesById[id] = tablesById.GetValueOrDefault(tableRef ?? "", fields);
        }
    }

    private void ReadValues(bool isInField)
    {
        if (xml["ID"] is string id)
        {
            nullsById[id] = xml["null"] ?? nullsById.GetValueOrDefault(xml["ref"] ?? "");
        }

        if (isInField)
        {
            fields[^1] = fields[^1] with { Null = xml["null"], ValuesRef = xml["ref"] };
        }
    }

    private List<VOTableField> OwnOrReferredFields() =>
        fields.Count > 0 || tableRef is null
            ? fields
            : tablesById.GetValueOrDefault(tableRef)
                ?? throw table.FileError(
                    $"its table takes its fields from {TableReader.Quote(tableRef)}, but no table above has that ID."
                );

    private VOTableField WithReferredNull(VOTableField field)
    {
        if (field is not { Null: null, ValuesRef: string id })
        {
            return field;
        }

        if (!nullsById.TryGetValue(id, out string? mark))
        {
            table.Warnings.Add(
                $"{table.FileName}: column {TableReader.Quote(field.Column.Header)} takes its null from VALUES "
                    + $"{TableReader.Quote(id)}, which is not above the data. A missing value may pass for a number."
            );
        }

        return field with
        {
            Null = mark,
        };
    }
}
