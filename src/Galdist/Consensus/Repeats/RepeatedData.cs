using Galdist.Support;

namespace Galdist.Consensus.Repeats;

/// <summary>What a catalog as a whole shows to be the same data twice. It needs no fit. Immutable.</summary>
internal sealed class RepeatedData
{
    private readonly TwinFamilies[] twins;
    private readonly List<FoundCopy> found;

    public RepeatedData(IReadOnlyList<Galaxy> galaxies, MethodFamilies methods)
    {
        Galaxy[] several = [.. galaxies.Where(galaxy => galaxy.Measurements.Count > 1)];
        Func<SourceKey, int> sizeOf = new SourceSizes(galaxies, methods).Of;
        (Methods, found) = (methods, []);

        // Most of a catalog's sources are too small to judge, so a copy of a whole catalog is sought first.
        if (several.Any(galaxy => galaxy.Measurements.Any(row => row.Catalog is not null)))
        {
            RowRules plain = SoFar();
            found = CopySearch.Among(
                Array.ConvertAll(several, one => plain.Measured(one.Measurements)),
                SourceCopy.WholeCatalog
            );
        }

        List<CountedRow>[] rows = Candidates(SoFar());
        twins = TwinFamilies.Among(rows);
        Methods = TwinFamilies.Resolve(methods, twins);
        found.AddRange(CopySearch.Among(Methods == methods ? rows : Candidates(SoFar()), row => row.Source));
        Rules = SoFar();

        RowRules SoFar() => new(Methods, new([.. found.Select(one => one.Rule)]), sizeOf);

        List<CountedRow>[] Candidates(RowRules rules) =>
            Array.ConvertAll(several, one => rules.Candidates(one.Measurements));
    }

    /// <summary>The families, with unknown labels joined to their twins.</summary>
    public MethodFamilies Methods { get; }

    public SourceCopies Copies => Rules.Copies;

    public RowRules Rules { get; }

    /// <summary>Compilations within one catalog and family are expected, and get no warning.</summary>
    public IEnumerable<string> Warnings =>
        [
            .. twins.Select(twin => twin.Warning),
            .. Text.Listed(
                "These repeat other rows, and count once",
                from one in found
                where one.Copy.Source.Catalog != one.Original.Source.Catalog
                    || one.Copy.Label.FamilyKey != one.Original.Label.FamilyKey
                orderby one.Count descending
                select $"{Title(one, one.Copy)} has the moduli of {Title(one, one.Original)} for "
                    + Text.Galaxies(one.Count)
                    + Shifted(one.Rule.Shift),
                most: 3
            ),
        ];

    private static string Shifted(double shift) =>
        Math.Abs(shift) < 0.005 ? "" : Invariant($", shifted by {shift:+0.00;-0.00} mag");

    private static string Title(FoundCopy found, CountedRow row) =>
        found.Rule.IsOfCatalog
            ? row.Measurement.Catalog ?? "the catalog"
            : SourceCalibration.TitleOf(row.Measurement.Method, row.Measurement.Reference, row.Measurement.Catalog);
}
