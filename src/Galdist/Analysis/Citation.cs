using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Support;

namespace Galdist.Analysis;

/// <summary>What a paper should say and cite when it uses some galaxies' distances. Immutable.</summary>
public sealed class Citation
{
    private const string Authorship =
        "The consensus and the use of redshifts are Galdist's own. Cite Chaparro-Molano et al. 2019, MNRAS 485, 4343, "
        + "if you also use their bootstrap errors H and M or their error models; these distances use neither.";

    private Citation(Catalog catalog, ModulusDistribution[] estimates, ConsensusModel consensus, FlowModel? flow)
    {
        Sentence = SentenceOf(catalog, estimates, flow?.Cosmology);
        References = ReferencesOf(estimates);
        Credits =
        [
            .. new[]
            {
                CreditOf(catalog.Source),
                flow is { Catalog.Galaxies: [_, ..] } ? CreditOf(flow.Catalog.Source) : null,
                consensus.IsBuiltIn ? "The built-in model is a fit to HyperLEDA (Makarov et al. 2014)." : null,
            }
                .OfType<string>()
                .Distinct(),
        ];
    }

    /// <summary>A sentence for a methods section.</summary>
    public string Sentence { get; }

    /// <summary>The publications that count, the largest share first. A copy's is not among them.</summary>
    public IReadOnlyList<CitedReference> References { get; }

    /// <summary>Whom to credit for the catalog, and for the data behind the model.</summary>
    public IReadOnlyList<string> Credits { get; }

    /// <summary>The bibcodes of those <see cref="References"/> that have one in the catalog.</summary>
    public IReadOnlyList<string> Bibcodes => [.. References.Select(one => one.Bibcode).OfType<string>().Distinct()];

    /// <summary>For the consensus distances of some galaxies of a catalog.</summary>
    /// <exception cref="ArgumentException">There is no galaxy, or one has no measurement that counts.</exception>
    public static Citation Of(Catalog catalog, IEnumerable<Galaxy> galaxies, ConsensusModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(catalog, Estimates(galaxies, model.For(catalog).Estimate), model, null);
    }

    /// <summary>For the best distances of some galaxies of a catalog.</summary>
    /// <exception cref="ArgumentException">There is no galaxy.</exception>
    /// <exception cref="UnsuitableDataException">One has neither a redshift nor a measurement that counts.</exception>
    public static Citation Of(Catalog catalog, IEnumerable<Galaxy> galaxies, FlowModel model)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(model);
        return new(catalog, Estimates(galaxies, model.Estimate), model.Consensus, model);
    }

    /// <summary>All of it, ending with the bibcodes, one to a line.</summary>
    public override string ToString() =>
        string.Join(
            "\n\n",
            [Sentence, Authorship, string.Join('\n', ["Data:", .. Credits]), .. ReferenceParagraphs()]
        );

    private static ModulusDistribution[] Estimates(
        IEnumerable<Galaxy> galaxies,
        Func<Galaxy, ModulusDistribution> estimate
    )
    {
        ArgumentNullException.ThrowIfNull(galaxies);
        return galaxies.Distinct().Select(estimate).ToArray() is [_, ..] all
            ? all
            : throw new ArgumentException("There is no galaxy to cite.", nameof(galaxies));
    }

    private static string NameOf(CatalogSource source) =>
        source.Credit is null && source.Merge is null ? source.FileName ?? source.Name : source.Name;

    private static string CreditOf(CatalogSource source) =>
        source.Credit ?? $"{NameOf(source)}, whose authors Galdist does not know.";

    private static string SentenceOf(Catalog catalog, ModulusDistribution[] estimates, Cosmology? cosmology)
    {
        DistanceShare[] all = [.. estimates.SelectMany(estimate => estimate.Shares)];
        int redshifts = all.Count(one => one.Measurement is null),
            measurements = all.Length - redshifts;
        string?[] bases =
        [
            measurements == 0
                ? null
                : $"{Counted(measurements, "measurement")} in {NameOf(catalog.Source)}, "
                    + "allowing for outliers and for the errors that measurements by one method share",
            redshifts == 0 ? null : $"{Counted(redshifts, "redshift")}, in a model of the local flow ({cosmology})",
        ];
        return $"We computed the distance{(estimates is [_] ? "" : "s")} of {Text.Galaxies(estimates.Length)} "
            + $"with Galdist {typeof(Citation).Assembly.GetName().Version!.ToString(3)} "
            + $"from {string.Join(", and from ", bases.OfType<string>())}; we quote medians and 68% intervals.";
    }

    private static string Counted(int count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    private static CitedReference[] ReferencesOf(ModulusDistribution[] estimates) =>
        [
            .. from galaxy in estimates.Index()
            from one in galaxy.Item.Shares
            where one.Measurement is not null
            let row = one.Measurement!.Measurement
            group (Galaxy: galaxy.Index, row.Year, one.Share) by row.Reference into paper
            let shares = paper.GroupBy(row => row.Galaxy, (_, rows) => rows.Sum(row => row.Share)).ToArray()
            orderby shares.Max() descending
            select new CitedReference(paper.Key, paper.Max(row => row.Year), shares.Length, shares.Max()),
        ];

    private IEnumerable<string> ReferenceParagraphs()
    {
        if (References is [])
        {
            yield break;
        }

        yield return "References, with the largest share that each has in one galaxy's distance:\n"
            + Text.Table([
                ["reference", "year", "galaxies", "share"],
                .. References.Select(one =>
                    (string[])
                        [
                            one.Reference ?? "(none given)",
                            Invariant($"{(object?)one.Year ?? "-"}"),
                            Invariant($"{one.GalaxyCount}"),
                            Text.Share(one.LargestShare),
                        ]
                ),
            ]);
        if (References.Count(one => one.Bibcode is null) is > 0 and int lacking)
        {
            yield return $"The catalog gives no bibcode for {Counted(lacking, "reference")}.";
        }

        if (Bibcodes is [_, ..])
        {
            yield return string.Join('\n', ["Bibcodes:", .. Bibcodes]);
        }
    }
}
