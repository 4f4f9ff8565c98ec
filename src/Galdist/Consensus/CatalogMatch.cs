using Galdist.Consensus.Fitting;
using Galdist.Consensus.Repeats;
using Galdist.Support;

namespace Galdist.Consensus;

/// <summary>Recognises a model's sources in a catalog, and says where the model does not suit the catalog.</summary>
internal sealed class CatalogMatch
{
    private const int MostListed = 5;

    private readonly ConsensusModel model;
    private readonly Catalog catalog;
    private readonly RepeatedData repeats;
    private readonly List<SourceKey> unmatched = [];

    public CatalogMatch(ConsensusModel model, Catalog catalog, RepeatedData repeats, IEnumerable<SourcePrint>? prints)
    {
        (this.model, this.catalog, this.repeats) = (model, catalog, repeats);
        var stored = model.Prints.ToLookup(print => print.StableKey, print => print.Source);
        var aliases = new Dictionary<SourceKey, SourceKey>();
        bool hasZeroPoints = !model.IsBuiltIn && !model.Calibration.OnOneScale;
        foreach (SourcePrint print in hasZeroPoints ? prints ?? SourcePrint.AllOf(catalog, model.MethodFamilies) : [])
        {
            if (stored[print.StableKey].ToArray() is [SourceKey first, ..] same)
            {
                aliases[print.Source] = same.Contains(print.Source) ? print.Source : first;
            }
            else if (!model.Calibration.HasAlias(print.Source))
            {
                unmatched.Add(print.Source);
            }
        }

        Calibration = model.Calibration.With(repeats, aliases);
    }

    /// <summary>The model's calibration, under the labels that this catalog gives its sources.</summary>
    public Calibration Calibration { get; }

    public string[] Warnings =>
        field ??= [
            .. repeats.Warnings,
            .. OfIndirectRows(),
            .. OfRowsWithoutMethod(),
            .. unmatched.Count > 0 ? OfSources() : [],
        ];

    private static string List(CountedRow[] examples) =>
        string.Join("; ", examples.Take(MostListed).Select(row => Title(row.Measurement)))
        + (examples.Length > MostListed ? Invariant($"; and {examples.Length - MostListed:N0} more") : "");

    private static string Title(Measurement row) => SourceCalibration.TitleOf(row.Method, row.Reference, row.Catalog);

    private IEnumerable<string> OfIndirectRows()
    {
        KeyValuePair<string, int>[] counts =
        [
            .. catalog.MethodCounts.Where(count => model.MethodFamilies.Label(count.Key).Kind == MethodKind.Indirect),
        ];
        if (counts.Length > 0)
        {
            yield return "Rows left out of the consensus because they do not measure their galaxy's own distance: "
                + Invariant($"{counts.Sum(count => count.Value):N0} ({Text.Counts(counts)}).");
        }
    }

    private IEnumerable<Galaxy> Several() => catalog.Galaxies.Where(galaxy => galaxy.Rows.Length > 1);

    private IEnumerable<string> OfRowsWithoutMethod()
    {
        int count = 0;
        foreach (Galaxy galaxy in Several().Where(one => one.Measurements.Any(row => row.Method is null or "")))
        {
            var roles = new MeasurementRole[galaxy.Measurements.Count];
            Calibration.Rules.Measured(galaxy.Measurements, roles);
            count += roles.Count(role => role == MeasurementRole.NoMethod);
        }

        if (count > 0)
        {
            yield return "Rows set aside because they have no method, and may rest on their galaxy's other "
                + Invariant($"rows: {count:N0}. ")
                + "If they are measurements of their own, give their method with --assume-method.";
        }
    }

    private IEnumerable<string> OfSources()
    {
        HashSet<SourceKey> sought = [.. unmatched];
        CountedRow[] large =
        [
            .. from galaxy in catalog.Galaxies
            from cell in Calibration.Rules.CellsOf(galaxy.Measurements)
            from row in cell.Rows.DistinctBy(row => row.Source)
            where sought.Contains(row.Source)
            group row by row.Source into source
            where source.Count() >= FitData.LeastGalaxiesOfSource
            orderby source.Count() descending
            select source.First(),
        ];
        if (Array.FindAll(large, row => !IsKnown(row)) is [_, ..] unknown)
        {
            yield return $"The model does not know these large sources, and corrects no offset of theirs: "
                + $"{List(unknown)}. Fit a model to this catalog.";
        }

        if (Array.FindAll(large, row => row.Source.Reference == "" && WasFitted(row.Source)) is [_, ..] changed)
        {
            yield return "These sources have no reference, and their rows differ from those that the model was fitted "
                + $"to under the same label: {List(changed)}. If they are other data, their zero points are wrong.";
        }
    }

    private bool IsKnown(CountedRow row) =>
        Calibration.SizeOf(row.Source) > 0
        || WasFitted(row.Source)
        || (model.Prints.Count > 0 ? IsFittedPaper(row.Source) : MayBeOnlySource(row.Label));

    private bool WasFitted(SourceKey source) => model.Prints.Any(print => print.Source == source);

    /// <summary>If two of the fitted catalogs had the paper, there is no telling whose offset applies.</summary>
    private bool IsFittedPaper(SourceKey source) =>
        source.Reference != ""
        && model.Prints.Count(print => print.Source with { Catalog = source.Catalog } == source) == 1;

    /// <summary>A file of version 1 does not list a family's only source, which has no offset.</summary>
    private bool MayBeOnlySource(MethodLabel label) =>
        model.Sources.All(source => model.MethodFamilies.Label(source.Method).FamilyKey != label.FamilyKey);
}
