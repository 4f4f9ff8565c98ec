using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Galdist.Support;

namespace Galdist;

/// <summary>Galaxies with their distance measurements. Immutable.</summary>
public sealed class Catalog
{
    /// <summary>Creates a catalog. Galaxies with the same keys become one.</summary>
    /// <param name="galaxies">The galaxies, in the order that results will have.</param>
    /// <param name="keyColumns">
    /// The names of the columns that identify a galaxy. By default there is only "name", and a galaxy's further keys
    /// serve only to find it.
    /// </param>
    /// <exception cref="ArgumentException">A galaxy does not have one key for each key column given.</exception>
    public Catalog(IEnumerable<Galaxy> galaxies, IEnumerable<string>? keyColumns = null)
    {
        ArgumentNullException.ThrowIfNull(galaxies);
        KeyColumns = [.. keyColumns ?? ["name"]];
        Galaxy[] all = [.. keyColumns is null ? galaxies.Select(galaxy => galaxy.WithNameOnly()) : galaxies];
        if (Array.Find(all, galaxy => galaxy.KeyCount != KeyColumns.Count) is Galaxy odd)
        {
            throw new ArgumentException(
                Invariant($"{odd.Name} has {odd.KeyCount} keys, but there are {KeyColumns.Count} key columns."),
                nameof(galaxies)
            );
        }

        var names = new HashSet<string>(all.Length);
        Galaxies = Array.TrueForAll(all, galaxy => names.Add(galaxy.Name))
            ? all
            : [.. all.GroupBy(galaxy => string.Join('\0', galaxy.Keys), (_, same) => Galaxy.Joined([.. same]))];
    }

    /// <summary>Keeps galaxies that are known to be distinct, and to have those keys.</summary>
    internal Catalog(IReadOnlyList<string> keyColumns, IReadOnlyList<Galaxy> distinct) =>
        (KeyColumns, Galaxies) = (keyColumns, distinct);

    /// <summary>The galaxies.</summary>
    public IReadOnlyList<Galaxy> Galaxies { get; }

    /// <summary>
    /// The galaxies that have a velocity but no distance measurement. They are not among <see cref="Galaxies"/>.
    /// </summary>
    public IReadOnlyList<Galaxy> Unmeasured
    {
        get;
        init => field = [.. value ?? throw new ArgumentNullException(nameof(Unmeasured))];
    } = [];

    /// <summary>The names of the columns that identify a galaxy, such as "objname" and "j2000".</summary>
    public IReadOnlyList<string> KeyColumns { get; }

    /// <summary>Where the catalog came from, and what the reader left out.</summary>
    public CatalogSource Source { get; init; } = new("catalog");

    /// <summary>The methods present, as the catalog spells them, the most frequent first.</summary>
    public IReadOnlyList<string> Methods =>
        field ??= [.. MethodCounts.OrderByDescending(count => count.Value).Select(count => count.Key)];

    /// <summary>The methods given to <see cref="WithMethod(string[])"/>; empty where no selection was made.</summary>
    public IReadOnlyList<string> SelectedMethods { get; private init; } = [];

    /// <summary>A sentence for the message about a method that is absent.</summary>
    internal string MethodsPresent =>
        Methods.Count == 0 ? "It names no methods." : $"It has: {string.Join(", ", Methods)}.";

    /// <summary>The rows by each method, in order of first appearance.</summary>
    internal IEnumerable<KeyValuePair<string, int>> MethodCounts => field ??= CountMethods();

    private NameIndex<Galaxy> Index => field ??= IndexOf(Galaxies);

    /// <summary>The one galaxy that <see cref="Find"/> gives for a name.</summary>
    /// <exception cref="KeyNotFoundException">
    /// There is none, or there are several. The message says if it was left out and why, or lists near names.
    /// </exception>
    public Galaxy this[string name] => Index.Single(name);

    /// <summary>
    /// Makes a catalog from one row for each measurement, in any order. An error of NaN or 0 is none.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A row has no name, or a value out of range. The message says which.
    /// </exception>
    public static Catalog FromRows(
        IEnumerable<(string Name, double Modulus, double Error, string? Method, string? Reference)> rows
    )
    {
        ArgumentNullException.ThrowIfNull(rows);
        var catalog = new Catalog(
            rows.Select(
                (row, index) =>
                {
                    try
                    {
                        var measurement = new Measurement(row.Modulus, double.IsNaN(row.Error) ? null : row.Error);
                        return new Galaxy(
                            row.Name,
                            [measurement with { Method = row.Method, Reference = row.Reference }]
                        );
                    }
                    catch (ArgumentException fault)
                    {
                        throw new ArgumentException(Invariant($"Row {index + 1} ({row.Name}): {fault.Message}"), fault);
                    }
                }
            )
        );
        return catalog.Warned(catalog.Index.Lookalikes);
    }

    /// <summary>
    /// Makes one catalog of several, joining galaxies by PGC number, by name, and by position: within 10″, or
    /// within 60″ if nothing else is near and their moduli or velocities agree. It never joins two of one catalog, or
    /// two with different PGC numbers; <see cref="CatalogSource.Merge"/> tells what it did.
    /// </summary>
    /// <exception cref="ArgumentException">There is no catalog.</exception>
    public static Catalog Merge(params Catalog[] catalogs) => Merge(catalogs, ArgumentLimits.DefaultRadiusArcseconds);

    /// <summary>The same, within a radius from 0 to 3,600 arcseconds. With 0, positions join nothing.</summary>
    /// <exception cref="ArgumentException">There is no catalog, or the radius is out of range.</exception>
    public static Catalog Merge(IEnumerable<Catalog> catalogs, double radiusArcseconds)
    {
        ArgumentNullException.ThrowIfNull(catalogs);
        Argument.InRange(radiusArcseconds, ArgumentLimits.MinRadiusArcseconds, ArgumentLimits.MaxRadiusArcseconds);
        return catalogs.ToArray() switch
        {
            [] => throw new ArgumentException("No catalog was given.", nameof(catalogs)),
            [Catalog only] => only,
            var several => CatalogMerger.Merge(several, radiusArcseconds),
        };
    }

    /// <summary>
    /// Gives the galaxies the names, PGC numbers, positions and velocities that a table has and they lack. They are
    /// matched as in a merge, and <see cref="CatalogSource.Notes"/> says how many were.
    /// </summary>
    public Catalog WithGalaxyTable(GalaxyTable table) =>
        GalaxyTableJoin.Of(this, table ?? throw new ArgumentNullException(nameof(table)));

    /// <summary>Whether <see cref="WithMethod(string[])"/> would find a method.</summary>
    public bool HasMethod(string method) => MethodTable.Standard.Includes(Methods, method);

    /// <summary>
    /// Keeps the measurements by some methods, and the galaxies that have any. Case and punctuation are ignored, and
    /// "TF", "FP", "Cepheids" and "Maser" find each catalog's own spelling.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A method is not in the catalog. The message lists those that are.
    /// </exception>
    public Catalog WithMethod(params IEnumerable<string> methods)
    {
        ArgumentNullException.ThrowIfNull(methods);
        string[] wanted = [.. methods];
        RequireMethods(
            wanted.Length > 0 ? wanted : throw new ArgumentException("No method was given.", nameof(methods))
        );
        string reason = $"it has no measurement by {string.Join(" or ", wanted)}";
        return CatalogFilter.Keep(this, MethodFilter(wanted), reason, selectedMethods: wanted);
    }

    /// <inheritdoc cref="WithMethod(IEnumerable{string})"/>
    [OverloadResolutionPriority(-1)]
    public Catalog WithMethod(params string[] methods) => WithMethod(methods.AsEnumerable());

    /// <summary>Leaves out the measurements by some methods, which are matched as for WithMethod.</summary>
    /// <exception cref="ArgumentException">A method is not in the catalog.</exception>
    public Catalog WithoutMethod(params string[] methods)
    {
        RequireMethods(methods ?? throw new ArgumentNullException(nameof(methods)));
        Predicate<Measurement> isNamed = MethodFilter(methods);
        return Keeping(one => !isNamed(one), $"all of its measurements are by {string.Join(" or ", methods)}");
    }

    /// <summary>
    /// Leaves out the measurements from some publications. Case, punctuation and "et al." are ignored.
    /// </summary>
    /// <exception cref="ArgumentException">A reference is not in the catalog.</exception>
    public Catalog WithoutReference(params string[] references)
    {
        ArgumentNullException.ThrowIfNull(references);
        Predicate<Measurement> isNamed = CatalogFilter.From(this, references);
        return Keeping(one => !isNamed(one), $"all of its measurements are from {string.Join(" or ", references)}");
    }

    /// <summary>
    /// Keeps the measurements from some years, both ends included. Those of no known year are left out, with a warning.
    /// </summary>
    public Catalog WithYears(int since = 0, int until = 9999)
    {
        Argument.InRange(until, since, int.MaxValue);
        Catalog kept = Keeping(one => one.Year >= since && one.Year <= until, "it has no measurement from those years");
        int undated = Galaxies.Sum(galaxy => galaxy.Measurements.Count(one => one.Year is null));
        return undated == 0
            ? kept
            : kept.Warned([Invariant($"Measurements left out because their year is not known: {undated:N0}.")]);
    }

    /// <summary>Keeps the measurements that pass a test, and the galaxies that have any.</summary>
    public Catalog Where(Func<Measurement, bool> predicate)
    {
        ArgumentNullException.ThrowIfNull(predicate);
        return Keeping(predicate.Invoke, "none of its measurements was selected");
    }

    /// <summary>
    /// Keeps the galaxies of a list, in its order. Each name that is missing or ambiguous gets a warning in
    /// <see cref="Source"/>.
    /// </summary>
    public Catalog WithGalaxies(IEnumerable<string> names)
    {
        string[] list = [.. names ?? throw new ArgumentNullException(nameof(names))];
        (List<Galaxy> kept, List<string> warnings) = Index.Select(list);
        CatalogSource source = CatalogFilter.Narrowed(this, kept, Galaxies.Except(kept), "it is not in the list");
        return With(kept, Unmeasured.Count > 0 ? IndexOf(Unmeasured).Select(list).Rows : [], source).Warned(warnings);
    }

    /// <summary>
    /// The galaxies that go by a name: those with exactly that name; or else with it apart from case, spaces and
    /// leading zeros; or else under a short prefix or a well-known alias. "ngc 253" and "N253" find "NGC0253", "M31"
    /// and "Andromeda" find "NGC0224", and "PGC 7" finds pgc 7. A position, such as "53.40 -36.14" in degrees or
    /// "03:33:36.4 -36:08:25", finds the nearest galaxy within 60″, and any other that is not three times as far.
    /// </summary>
    public IReadOnlyList<Galaxy> Find(string name) => Index.Find(name);

    /// <summary>The galaxies within some arcseconds of a position, the nearest first.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The radius is not positive.</exception>
    public IReadOnlyList<Galaxy> Near(SkyPosition position, double radiusArcseconds = 60) =>
        Index.Near(position, Argument.Positive(radiusArcseconds));

    /// <inheritdoc/>
    public override string ToString() => $"{Source.Name}, {Text.Galaxies(Galaxies.Count)}";

    internal void RequireMethods(string[] methods)
    {
        if (Array.Find(methods, method => !HasMethod(method)) is string absent)
        {
            throw new ArgumentException($"The catalog has no method \"{absent}\". {MethodsPresent}", nameof(methods));
        }
    }

    /// <summary>Tells the measurements by some methods from the rest, comparing each spelling only once.</summary>
    internal Predicate<Measurement> MethodFilter(IReadOnlyList<string> methods)
    {
        HashSet<string?> spellings = [.. Methods.Where(present => MethodTable.Standard.Includes(methods, present))];
        return measurement => spellings.Contains(measurement.Method);
    }

    internal Catalog With(
        IEnumerable<Galaxy> galaxies,
        IReadOnlyList<Galaxy> unmeasured,
        CatalogSource source,
        IReadOnlyList<string>? selectedMethods = null
    ) =>
        new(KeyColumns, [.. galaxies])
        {
            SelectedMethods = selectedMethods ?? SelectedMethods,
            Unmeasured = unmeasured,
            Source = source,
        };

    internal NameIndex<Galaxy> IndexOf(IReadOnlyList<Galaxy> galaxies) =>
        new(galaxies, galaxy => (galaxy.Keys, galaxy.Facts), Source, KeyColumns);

    private Dictionary<string, int> CountMethods()
    {
        var counts = new Dictionary<string, int>();
        foreach (Galaxy galaxy in Galaxies)
        {
            foreach (ref readonly Measurement row in galaxy.Rows)
            {
                if (row.Method is string method)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(counts, method, out _)++;
                }
            }
        }

        return counts;
    }

    private Catalog Keeping(Predicate<Measurement> keep, string reason) => CatalogFilter.Keep(this, keep, reason);

    private Catalog Warned(IEnumerable<string> warnings) =>
        With(Galaxies, Unmeasured, Source with { Warnings = [.. Source.Warnings, .. warnings] });
}
