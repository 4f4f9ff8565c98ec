using Galdist.Support;

namespace Galdist.Consensus.Repeats;

/// <summary>What a catalog as a whole shows to be the same data twice. It needs no fit. Immutable.</summary>
internal sealed class RepeatedData
{
    private readonly TwinFamilies[] twins;
    private readonly List<FoundCopy> found;

    public RepeatedData(IReadOnlyList<Galaxy> galaxies, MethodFamilies methods)
    {
        List<CountedRow>[] rows = RowsOf(galaxies, methods);
        twins = TwinFamilies.Among(rows);
        Methods = TwinFamilies.Resolve(methods, twins);
        rows = Methods == methods ? rows : RowsOf(galaxies, Methods);

        // Most of a catalog's sources are too small to judge, so a copy of a whole catalog is sought first.
        found = rows.Any(some => some.Exists(row => row.Measurement.Catalog is not null))
            ? CopySearch.Among(rows, SourceCopy.WholeCatalog)
            : [];
        var ofCatalogs = new SourceCopies([.. found.Select(one => one.Rule)]);
        Array.ForEach(rows, some => ofCatalogs.RemoveFrom(some, _ => { }));
        found.AddRange(CopySearch.Among(rows, row => row.Source));
        Copies = new SourceCopies([.. found.Select(one => one.Rule)]);
        Rules = new RowRules(Methods, Copies, new SourceSizes(galaxies, Methods).Of);
    }

    /// <summary>The families, with unknown labels joined to their twins.</summary>
    public MethodFamilies Methods { get; }

    public SourceCopies Copies { get; }

    public RowRules Rules { get; }

    /// <summary>Compilations within one catalog and family are expected, and get no warning.</summary>
    public IEnumerable<string> Warnings =>
        [
            .. twins.Select(twin => twin.Warning(Methods)),
            .. Text.Listed(
                "These repeat other rows, and count once",
                from one in found
                where one.Copy.Source.Catalog != one.Original.Source.Catalog
                    || one.Copy.Label.FamilyKey != one.Original.Label.FamilyKey
                orderby one.Count descending
                select $"{Title(one, one.Copy)} has the moduli of {Title(one, one.Original)} for "
                    + Text.Galaxies(one.Count)
                    + (Math.Abs(one.Rule.Shift) < 0.005 ? "" : Invariant($", shifted by {one.Rule.Shift:+0.00;-0.00} mag")),
                most: 3
            ),
        ];

    private static string Title(FoundCopy found, CountedRow row) =>
        found.Rule.IsOfCatalog
            ? row.Measurement.Catalog ?? "the catalog"
            : SourceCalibration.TitleOf(row.Measurement.Method, row.Measurement.Reference, row.Measurement.Catalog);

    private static List<CountedRow>[] RowsOf(IReadOnlyList<Galaxy> galaxies, MethodFamilies methods) =>
        [
            .. galaxies
                .Where(galaxy => galaxy.Measurements.Count > 1)
                .Select(galaxy => RowRules.Candidates(galaxy.Measurements, methods))
                .Where(rows => rows.Count > 1),
        ];
}
