using Galdist.Support;

namespace Galdist;

/// <summary>Finds the rows of a catalog or a table by name, and says why it cannot. Thread-safe.</summary>
/// <param name="rows">The rows.</param>
/// <param name="namesOf">A row's names, its own first.</param>
/// <param name="source">Knows the galaxies that were left out.</param>
/// <param name="keyColumns">The table's key columns.</param>
internal sealed class NameIndex<T>(
    IReadOnlyList<T> rows,
    Func<T, IEnumerable<string>> namesOf,
    CatalogSource source,
    IReadOnlyList<string> keyColumns
)
{
    private const int MostListed = 5;

    /// <summary>
    /// From the strictest way of reading a name to the widest. Each is built when it is first needed.
    /// </summary>
    private ILookup<string, int> Exact => field ??= Lookup(names => names.Take(1));

    private ILookup<string, int> Plain => field ??= Lookup(names => names.Select(GalaxyNames.Plain));

    private ILookup<string, int> Identity => field ??= Lookup(names => names.Select(GalaxyNames.Identity));

    private ILookup<string, string> LeftOut =>
        field ??= source
            .LeftOut.SelectMany(one => GalaxyNames.InKeys([one.Key], keyColumns), (one, name) => (name, one.Value))
            .ToLookup(pair => GalaxyNames.Identity(pair.name), pair => pair.Value);

    /// <summary>A warning for each set of rows whose names are one galaxy's.</summary>
    public IEnumerable<string> Lookalikes =>
        Identity
            .Where(same => same.Count() > 1)
            .Select(same => $"{List(same.Select(NameAt))} name one galaxy, but were kept apart.");

    public T[] Find(string name) => Array.ConvertAll(Places(name), place => rows[place]);

    /// <exception cref="KeyNotFoundException">No row, or more than one, has the name.</exception>
    public T Single(string name) =>
        Places(name) is [int only] ? rows[only] : throw new KeyNotFoundException(Fault(name));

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
                warnings.Add(Fault(name));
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

    private int[] Places(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Exact[name].ToArray() is [_, ..] exact ? exact
            : GalaxyNames.Plain(name) is not [_, ..] plain ? []
            : Plain[plain].ToArray() is [_, ..] alike ? alike
            : [.. Identity[GalaxyNames.Identity(name)]];
    }

    private string Fault(string name) =>
        Places(name) is [_, ..] several
            ? $"\"{name}\" could be any of: {List(several.Select(NameAt))}. Give one exactly."
        : LeftOut[GalaxyNames.Identity(name)].FirstOrDefault() is string reason ? $"\"{name}\" was left out: {reason}."
        : Nearest(name) is [_, ..] near ? $"There is no galaxy \"{name}\". The nearest names are: {List(near)}."
        : $"There is no galaxy \"{name}\".";

    /// <summary>The rows with a name that a slip of one letter would give, or of two in a long one.</summary>
    private string[] Nearest(string name)
    {
        string wanted = GalaxyNames.Spelled(name);
        string[] forms = [wanted, name.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant()];
        int most = wanted.Count(char.IsLetter) > 7 ? 2 : 1;
        var near =
            from galaxy in Identity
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

    private static string List(IEnumerable<string> names) => string.Join(", ", names.Take(MostListed));

    private string NameAt(int place) => namesOf(rows[place]).First();

    private ILookup<string, int> Lookup(Func<IEnumerable<string>, IEnumerable<string>> keysOf) =>
        rows.Index()
            .SelectMany(row => keysOf(namesOf(row.Item)).Distinct(), (row, key) => (key, row.Index))
            .ToLookup(pair => pair.key, pair => pair.Index);
}
