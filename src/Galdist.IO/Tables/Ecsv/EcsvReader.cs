using Galdist.IO.Tables.Delimited;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Galdist.IO.Tables.Ecsv;

/// <summary>
/// Astropy's enhanced CSV (APE 6): delimited text under a YAML header that gives the columns and their units.
/// </summary>
internal sealed class EcsvReader : DelimitedReader
{
    private const int MostDepth = 50;

    private readonly (int Value, int Mask)[] places;
    private readonly int masks;

    private EcsvReader(TableInput input, TextHeader header)
        : base(input, header)
    {
        places = Masks.Pair(header.Columns);
        masks = header.Columns.Length - places.Length;
        Columns = Array.ConvertAll(places, place => header.Columns[place.Value]);
    }

    public override int CellCount => Math.Max(0, base.CellCount - masks);

    public override ReadOnlySpan<char> this[int column] =>
        column >= places.Length ? RawCell(column + masks)
        : places[column].Mask >= 0 && Masks.IsSet(RawCell(places[column].Mask)) ? []
        : RawCell(places[column].Value);

    public static bool Recognises(string head) => head.StartsWith("# %ECSV", StringComparison.Ordinal);

    public static EcsvReader Open(TableInput input)
    {
        using var lines = new LineReader(input);
        var yaml = new System.Text.StringBuilder();
        bool hasNames;
        while ((hasNames = lines.Read()) && (lines.Line is ['#', ..] || lines.Line.AsSpan().IsWhiteSpace()))
        {
            yaml.Append(lines.Line is ['#', ' ', not '%', ..] ? lines.Line.AsSpan(2) : []).Append('\n');
            Limits.Check(yaml.Length, 4 * Limits.LineLength, input.Name, "its ECSV header has", "characters");
        }

        List<(string[] Path, string Value)> entries = Flatten(yaml.ToString(), input.Name);
        ILookup<string, string> Property(string name) =>
            entries
                .Where(entry =>
                    entry.Path is ["datatype", _, _] or ["datatype", _, "meta", .., "ucd"] && entry.Path[^1] == name
                )
                .ToLookup(entry => entry.Path[1], entry => entry.Value);
        ILookup<string, string> units = Property("unit"),
            descriptions = Property("description"),
            ucds = Property("ucd");
        Column[] columns =
        [
            .. Property("name")
                .Select(name => new Column(name.First(), units[name.Key].FirstOrDefault())
                {
                    Description = descriptions[name.Key].FirstOrDefault(),
                    Ucd = ucds[name.Key].FirstOrDefault(),
                }),
        ];
        Limits.Check(columns.Length, Limits.Columns, input.Name, "it has", "columns");
        char separator = entries.Exists(entry => entry is (["delimiter"], ",")) ? ',' : ' ';
        if (
            !hasNames
            || columns.Length == 0
            || LineSplitter.CellsOf(new string(lines.Line), separator, tabIsText: true).Length != columns.Length
        )
        {
            throw new TableFormatException(
                input.Name,
                Invariant($"its ECSV header lists {columns.Length} columns, but no line of as many names follows.")
            );
        }

        var reader = new EcsvReader(
            input,
            new TextHeader(separator, columns, (int)lines.Number)
            {
                TabIsText = true,
                StartsWithWords = Property("datatype")["0"].Contains("string"),
            }
        );
        foreach ((string[] path, string value) in entries.Where(entry => entry.Path is ["meta", _] or ["meta", _, _]))
        {
            reader.Metadata[path[^1]] = value;
        }

        return reader;
    }

    /// <summary>
    /// Each scalar with its path of keys and indices. Events, unlike a document, need no recursion and expand no alias.
    /// </summary>
    private static List<(string[] Path, string Value)> Flatten(string yaml, string fileName)
    {
        var entries = new List<(string[], string)>();
        var open = new List<Collection>();
        try
        {
            for (var parser = new Parser(new StringReader(yaml)); parser.MoveNext();)
            {
                if (parser.Current is MappingEnd or SequenceEnd)
                {
                    open.RemoveAt(open.Count - 1);
                }
                else if (parser.Current is NodeEvent or AnchorAlias)
                {
                    bool isValue = open.Count > 0 && open[^1].Take((parser.Current as Scalar)?.Value);
                    if (isValue && parser.Current is Scalar scalar && open.Count <= 5)
                    {
                        entries.Add(([.. open.Select(collection => collection.Key)], scalar.Value));
                    }
                    else if (parser.Current is MappingStart or SequenceStart)
                    {
                        open.Add(
                            open.Count < MostDepth
                                ? new Collection(parser.Current is MappingStart)
                                : throw new YamlException("It is nested too deeply.")
                        );
                    }
                }
            }
        }
        catch (Exception exception) when (exception is YamlException or InvalidOperationException or ArgumentException)
        {
            throw new TableFormatException(
                fileName,
                $"its ECSV header is not valid YAML. {exception.Message}",
                exception
            );
        }

        return entries;
    }

    private sealed class Collection(bool isMapping)
    {
        private int nodes;

        public string Key { get; private set; } = "";

        /// <summary>Counts a node, and tells whether it is a value and not a key.</summary>
        public bool Take(string? text)
        {
            bool isKey = isMapping && nodes % 2 == 0;
            Key =
                isKey ? text ?? ""
                : isMapping ? Key
                : Invariant($"{nodes}");
            nodes++;
            return !isKey;
        }
    }
}
