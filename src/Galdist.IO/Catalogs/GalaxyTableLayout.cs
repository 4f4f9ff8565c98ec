using Galdist.IO.Catalogs.Meaning;
using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>A table with a row of facts for each galaxy.</summary>
/// <remarks>
/// OpenNGC also lists stars, nebulae and pairs. Its columns "NGC" and "IC" may point to a neighbour, so only a row of
/// type "Dup", which points to the galaxy that it repeats, gives that galaxy another name.
/// </remarks>
internal sealed class GalaxyTableLayout
{
    private readonly TableReader table;
    private readonly NameReader names;
    private readonly FactReader facts;
    private readonly int name;

    /// <summary>OpenNGC's column of types; −1 in any other table.</summary>
    private readonly int type;
    private readonly int[] pointers;
    private readonly List<GalaxyFacts> rows = [];
    private readonly List<(string Name, string Of)> repeats = [];
    private readonly (int Index, List<string> Cells)[] carried;
    private int others;

    public GalaxyTableLayout(TableReader table, CatalogReadOptions options)
    {
        var header = new Header(table);
        bool hasName = options.NameColumn is not null || header.With(Role.Name).Length > 0,
            isOpenNgc = table.FindAll(["type", "m", "ngc", "ic", "identifiers"]).Count == 5;
        name = hasName ? new PlainMapper(header, options).ChooseName().Index : -1;
        (this.table, type) = (table, isOpenNgc ? table.Find("type") : -1);
        pointers = isOpenNgc ? [.. table.FindAll(["m", "ngc", "ic"])] : [];
        names = isOpenNgc
            ? new(table) { Columns = [.. table.FindAll(["m", "identifiers", "commonnames"])] }
            : new(table);
        facts = new FactReader(table, names, VelocityColumn.In(table, options));
        if (!hasName && !facts.Identifies)
        {
            throw header.Missing("Name", "name, galaxy or pgc, nor a position in ra and dec");
        }

        carried =
        [
            .. from column in Enumerable.Range(0, table.Columns.Count).Except([name, .. facts.PlaceColumns])
            where table.Columns[column].Header.Length > 0
            select (column, new List<string>()),
        ];
    }

    public static bool Knows(Column column) => PlainMapper.Knows(column) || FactReader.Knows(column);

    /// <summary>Facts with the PGC number that their names hold, if they hold just one.</summary>
    public static GalaxyFacts Numbered(GalaxyFacts row) =>
        row.Pgc is null && row.Names.Select(GalaxyNames.PgcIn).OfType<int>().Distinct().ToArray() is [int only]
            ? row with
            {
                Pgc = only,
            }
            : row;

    public GalaxyTable Read(bool skipBadRows)
    {
        table.ForEachRow(skipBadRows, ReadRow);
        facts.Finish();
        ILookup<string, string> more = repeats.ToLookup(repeat => GalaxyNames.Plain(repeat.Of), repeat => repeat.Name);
        return new GalaxyTable(
            more.Count == 0
                ? rows
                : rows.Select(row =>
                    row with
                    {
                        Names = [.. row.Names, .. row.Names.Take(1).SelectMany(own => more[GalaxyNames.Plain(own)])],
                    }
                )
        )
        {
            OtherColumns = Array.ConvertAll(carried, one =>
                new TextColumn(table.Columns[one.Index].Header, table.Columns[one.Index].Unit, one.Cells)
            ),
            Source = new(type < 0 ? "galaxy table" : "OpenNGC")
            {
                Credit = type < 0 ? null : "OpenNGC (Mattia Verga, CC BY-SA 4.0).",
                FileName = Path.GetFileName(table.FileName),
                Columns = new(name < 0 ? "" : table.Columns[name].Header, [], []) { Facts = facts.Describe() },
                Warnings = table.WithoutFolder(table.Warnings),
                Notes = others == 0 ? [] : [Invariant($"Rows left out as no single galaxy: {others:N0}.")],
            },
        };
    }

    private void ReadRow()
    {
        table.CheckCellCount();
        string? own =
            name < 0 || Cells.IsNoName(table[name])
                ? null
                : NameReader.Under(table.Columns[name].Key, table.Key(name, required: true).ToString());
        if (type < 0 || table[type] is "G")
        {
            GalaxyFacts row = facts.Read();
            rows.Add(Numbered(own is null ? row : row with { Names = [own, .. row.Names] }));
            Array.ForEach(carried, one => one.Cells.Add(table[one.Index].ToString()));
        }
        else if (table[type] is "Dup" && own is not null)
        {
            repeats.AddRange(pointers.SelectMany(names.In).Select(original => (own, original)));
        }
        else
        {
            others++;
        }
    }
}
