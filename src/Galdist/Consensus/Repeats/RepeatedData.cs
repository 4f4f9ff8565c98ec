using Galdist.Support;

namespace Galdist.Consensus.Repeats;

/// <summary>What a catalog as a whole shows to be the same data twice. It needs no fit. Immutable.</summary>
internal sealed class RepeatedData
{
    private readonly TwinFamilies[] twins;
    private readonly List<FoundCopy> found;

    public RepeatedData(IReadOnlyList<Galaxy> galaxies, MethodFamilies methods, int threads = 1)
    {
        Galaxy[] several = [.. galaxies.Where(galaxy => galaxy.Rows.Length > 1)];
        Func<SourceKey, int> sizeOf = new SourceSizes(galaxies, methods).Of;
        (Methods, found) = (methods, []);

        // Most of a catalog's sources are too small to judge, so a copy of a whole catalog is sought first.
        if (several.Any(galaxy => galaxy.Measurements.Any(row => row.Catalog is not null)))
        {
            found = CopySearch.Among(OfSeveral(SoFar().Measured), SourceCopy.WholeCatalog);
        }

        List<CountedRow>[] rows = OfSeveral(SoFar().Candidates);
        (twins, List<FoundCopy> copies) = ParallelWork.Both(threads, () => TwinFamilies.Among(rows), () => In(rows));
        Methods = TwinFamilies.Resolve(methods, twins);
        found.AddRange(Methods == methods ? copies : In(OfSeveral(SoFar().Candidates)));
        Rules = SoFar();

        RowRules SoFar() => new(Methods, new([.. found.Select(one => one.Rule)]), sizeOf);

        List<CountedRow>[] OfSeveral(Func<IReadOnlyList<Measurement>, MeasurementRole[]?, List<CountedRow>> rowsOf) =>
            ParallelWork.Map(several.Length, threads, i => rowsOf(several[i].Measurements, null), default);

        static List<FoundCopy> In(List<CountedRow>[] rows) => CopySearch.Among(rows, row => row.Source);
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
