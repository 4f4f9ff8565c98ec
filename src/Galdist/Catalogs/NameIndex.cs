using System.Globalization;
using Galdist.Support;

namespace Galdist;

/// <summary>Finds the rows of a catalog or a table by name or position, and says why it cannot. Thread-safe.</summary>
/// <param name="rows">The rows.</param>
/// <param name="galaxyOf">A row's keys and facts.</param>
/// <param name="source">Knows the galaxies that were left out.</param>
/// <param name="keyColumns">The table's key columns.</param>
internal sealed class NameIndex<T>(
    IReadOnlyList<T> rows,
    Func<T, (IReadOnlyList<string> Keys, GalaxyFacts Facts)> galaxyOf,
    CatalogSource source,
    IReadOnlyList<string> keyColumns
)
{
    /// <summary>How far a position that is given as text may be off, in arcseconds.</summary>
    private const double Reach = 60;

    private const int MostListed = 5;

    /// <summary>Near names take a pass over the table, so only the first few faults of a list get them.</summary>
    private const int MostAdvised = 10;

    /// <summary>So many passes over the rows cost as much as a grid of their positions.</summary>
    private const int MostScans = 20;

    private int searches;

    /// <summary>From the strictest way of reading a name to the widest. Each is built when first needed.</summary>
    private NameLookup Exact => field ??= new(rows.Count, (place, use) => use(NameAt(place)), (name, _) => name);

    private NameLookup Plain => field ??= new(rows.Count, EachName, GalaxyNames.Plain);

    private NameLookup Identity => field ??= new(rows.Count, EachName, GalaxyNames.Identity);

    /// <summary>The rows under each identity, to look through all.</summary>
    private ILookup<string, int> Identities =>
        field ??= Enumerable
            .Range(0, rows.Count)
            .SelectMany(place => NamesAt(place).Select(GalaxyNames.Identity).Distinct(), (place, key) => (key, place))
            .ToLookup(pair => pair.key, pair => pair.place);

    private SkyGrid Sky => field ??= new(Placed(), Reach);

    private ILookup<string, string> LeftOut =>
        field ??= source
            .LeftOut.SelectMany(one => GalaxyNames.InKeys([one.Key], keyColumns), (one, name) => (name, one.Value))
            .ToLookup(pair => GalaxyNames.Identity(pair.name), pair => pair.Value);

    /// <summary>Advice for a table in which no usual name can be found; or else nothing.</summary>
    private string IfOnlyNumbers =>
        field ??=
            rows.Count > 0
            && Enumerable
                .Range(0, rows.Count)
                .SelectMany(NamesAt)
                .All(name => GalaxyNames.IsNumber(name) || GalaxyNames.PgcIn(name) > 0)
                ? " This catalog has only PGC numbers: give one of those or a position, or add names with "
                    + "--galaxy-table (Catalog.WithGalaxyTable)."
                : "";

    /// <summary>A warning for each set of rows whose names are one galaxy's.</summary>
    public IEnumerable<string> Lookalikes =>
        Identities
            .Where(same => same.Count() > 1)
            .Select(same => $"{List(same.Select(NameAt))} name one galaxy, but were kept apart.");

    public T[] Find(string name) => Array.ConvertAll(Places(name), place => rows[place]);

    /// <summary>The rows within some arcseconds of a position, the nearest first.</summary>
    public T[] Near(SkyPosition position, double radius) =>
        [.. Around(position, radius).Select(near => rows[near.Place])];

    /// <exception cref="KeyNotFoundException">No row, or more than one, has the name.</exception>
    public T Single(string name) =>
        Places(name) is [int only] ? rows[only] : throw new KeyNotFoundException(Fault(name, advise: true));

    /// <summary>The rows of some names in their order, and a warning for each name that gives none.</summary>
    public (List<T> Rows, List<string> Warnings) Select(IEnumerable<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        (List<T> found, List<string> warnings) = ([], []);
        var firstNames = new Dictionary<int, string>();
        foreach (string name in names)
        {
            if (Places(name) is not [int place])
            {
                warnings.Add(Fault(name, advise: warnings.Count < MostAdvised));
            }
            else if (firstNames.TryAdd(place, name))
            {
                found.Add(rows[place]);
            }
            else
            {
                warnings.Add($"\"{name}\" is listed already, as \"{firstNames[place]}\".");
            }
        }

        return (found, warnings);
    }

    private static string List(IEnumerable<string> names) => string.Join(", ", names.Take(MostListed));

    private int[] Places(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Exact.Find(name) is [_, ..] exact ? exact
            : GalaxyNames.Plain(name) is [] ? []
            : Plain.Find(name) is [_, ..] alike ? alike
            : Identity.Find(name) is [_, ..] same ? same
            : Sexagesimal.Position(name) is SkyPosition position ? At(position)
            : [];
    }

    /// <summary>The nearest row, and any other that is not three times as far.</summary>
    private int[] At(SkyPosition position) =>
        Around(position, Reach) is [var nearest, ..] all
            ? [.. all.Where(near => near.Arcseconds <= 3 * nearest.Arcseconds).Select(near => near.Place)]
            : [];

    private (int Place, double Arcseconds)[] Around(SkyPosition position, double radius) =>
        [
            .. (radius <= Reach && ++searches > MostScans ? Sky.Near(position) : InBand(position, radius))
                .Select(place => (place, Away: position.ArcsecondsTo(galaxyOf(rows[place]).Facts.Position!.Value)))
                .Where(near => near.Away <= radius)
                .OrderBy(near => (near.Away, near.place)),
        ];

    private IEnumerable<int> InBand(SkyPosition position, double radius) =>
        Enumerable
            .Range(0, rows.Count)
            .Where(place =>
                galaxyOf(rows[place]).Facts.Position is SkyPosition own
                && Math.Abs(own.DecDegrees - position.DecDegrees) * 3600 <= radius + 1e-6
            );

    private string Fault(string name, bool advise) =>
        Places(name) is [_, ..] several
            ? $"\"{name}\" could be any of: {List(several.Select(NameAt))}. Give one exactly."
        : LeftOut[GalaxyNames.Identity(name)].FirstOrDefault() is string reason ? $"\"{name}\" was left out: {reason}."
        : Sexagesimal.Position(name) is SkyPosition position
            ? Invariant($"There is no galaxy within {Reach}″ of {position}.") + (advise ? NearestTo(position) : "")
        : $"There is no galaxy \"{name}\"." + (advise ? Advice(name) : "");

    private string NearestTo(SkyPosition position) =>
        Around(position, double.PositiveInfinity) is [var (place, away), ..]
            ? Invariant($" The nearest is {NameAt(place)}, {away / 60:F1}′ away.")
            : " This catalog has no positions: add them with --galaxy-table (Catalog.WithGalaxyTable).";

    private string Advice(string name) =>
        IfOnlyNumbers.Length > 0 && !GalaxyNames.IsNumber(name) && GalaxyNames.PgcIn(name) is null ? IfOnlyNumbers
        : Nearest(name) is [_, ..] near ? $" The nearest names are: {List(near)}."
        : "";

    /// <summary>The rows with a name that a slip of one letter would give, or of two in a long one.</summary>
    private string[] Nearest(string name)
    {
        string wanted = GalaxyNames.Spelled(name);
        string[] forms = [wanted, name.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant()];
        int most = wanted.Count(char.IsLetter) > 7 ? 2 : 1;
        var near =
            from galaxy in Identities
            from alias in GalaxyAliases.Of(galaxy.Key)
            let slips = Forms(alias).Min(known => forms.Min(form => Spelling.Slips(form, known, most)))
            where slips <= most
            orderby slips
            from own in galaxy.Select(NameAt)
            select (own, alias);
        return
        [
            .. near.DistinctBy(one => one.own)
                .Select(one => GalaxyNames.Spelled(one.own) == one.alias ? one.own : $"{one.own} ({one.alias})"),
        ];

        static string[] Forms(string alias) =>
            alias is ['M', >= '1' and <= '9', ..] ? [alias, "MESSIER" + alias[1..]] : [alias];
    }

    private string NameAt(int place) => galaxyOf(rows[place]).Keys[0];

    private List<string> NamesAt(int place)
    {
        List<string> names = [];
        EachName(place, name => names.Add(name.ToString()));
        return names.FindAll(name => name.Length > 0);
    }

    /// <summary>A row's keys, a bare number also under its column, its other names and its PGC number.</summary>
    private void EachName(int place, Action<ReadOnlySpan<char>> use)
    {
        (IReadOnlyList<string> keys, GalaxyFacts facts) = galaxyOf(rows[place]);
        Span<char> room = stackalloc char[GalaxyNames.BufferLength];
        for (int i = 0; i < keys.Count + facts.Names.Count; i++)
        {
            string name = i < keys.Count ? keys[i] : facts.Names[i - keys.Count];
            use(name);
            if (i < Math.Min(keys.Count, keyColumns.Count) && GalaxyNames.IsNumber(name))
            {
                use(room.TryWrite($"{keyColumns[i]}{name}", out int length) ? room[..length] : keyColumns[i] + name);
            }
        }

        if (facts.Pgc is int pgc && room.TryWrite(CultureInfo.InvariantCulture, $"PGC{pgc}", out int written))
        {
            use(room[..written]);
        }
    }

    private IEnumerable<(int Index, SkyPosition Position)> Placed() =>
        from row in rows.Index()
        let position = galaxyOf(row.Item).Facts.Position
        where position is not null
        select (row.Index, position.Value);
}
