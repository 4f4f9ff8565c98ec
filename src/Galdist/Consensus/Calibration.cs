using MathNet.Numerics.Statistics;

namespace Galdist.Consensus;

/// <summary>Applies fitted scales and zero points to measurements. Immutable.</summary>
internal sealed class Calibration
{
    private readonly Dictionary<string, Family> families;
    private readonly Dictionary<SourceKey, SourceCalibration> sources;
    private Dictionary<SourceKey, SourceKey> aliases = [];

    public Calibration(
        MethodFamilies methods,
        bool onOneScale,
        FamilyCalibration[] families,
        SourceCalibration[] sources
    )
    {
        (Methods, OnOneScale, Families, Sources) = (methods, onOneScale, families, sources);
        this.families = families.ToDictionary(
            family => methods.Table.Key(family.Name),
            family => new Family(family, ScalesOf(family))
        );
        this.sources = sources.ToDictionary(source => source.KeyIn(methods));
        foreach (
            var same in sources
                .Where(source => source.Reference is not null)
                .GroupBy(source => source.KeyIn(methods) with { Catalog = "" })
        )
        {
            if (same.ToArray() is [SourceCalibration only])
            {
                this.sources.TryAdd(same.Key, only);
            }
        }
    }

    public MethodFamilies Methods { get; }

    /// <summary>Whether the user said that the catalog needs no zero points.</summary>
    public bool OnOneScale { get; }

    public FamilyCalibration[] Families { get; }

    public SourceCalibration[] Sources { get; }

    /// <summary>A zero point that was not fitted. Even one common scale is only as good as an anchor.</summary>
    public static Uncertain AssumedZeroPoint(MethodFamilies methods, bool onOneScale, string familyKey) =>
        new(0, Priors.ZeroPoint(onOneScale || methods.IsAnchor(familyKey)));

    /// <summary>Each scale's root mean square, which allows for its uncertainty.</summary>
    public static Scales ScalesOf(FamilyCalibration family) =>
        family.MeasurementCount == 0 ? Priors.AtMedians : Scales.Of(scale => family.AllScales[scale].MeanSquare);

    /// <summary>The same calibration, which also finds some sources under the labels that they have now.</summary>
    public Calibration WithAliases(Dictionary<SourceKey, SourceKey> fittedByPresent)
    {
        var copy = (Calibration)MemberwiseClone();
        copy.aliases = fittedByPresent.UnionBy(aliases, alias => alias.Key).ToDictionary();
        return copy;
    }

    public bool HasAlias(SourceKey source) => aliases.ContainsKey(source);

    public double Corrected(Measurement measurement, MethodLabel label) =>
        measurement.Modulus - ZeroPoint(label).Mean - Offset(label, measurement).Mean;

    /// <summary>
    /// A galaxy's terms, from its median modulus. Working from that keeps every digit, and every symmetry.
    /// </summary>
    public (double Origin, CellTerms[] Terms) TermsOf(Cell[] cells)
    {
        CellTerms[] terms = Array.ConvertAll(cells, cell => TermsOf(cell, 0));
        var moduli = new List<double>();
        foreach (CellTerms cell in terms)
        {
            moduli.AddRange(cell.Moduli.AsSpan());
        }

        double origin = ArrayStatistics.MedianInplace([.. moduli]);
        foreach (CellTerms cell in terms)
        {
            foreach (ref double modulus in cell.Moduli.AsSpan())
            {
                modulus -= origin;
            }
        }

        return (origin, terms);
    }

    public CellTerms TermsOf(Cell cell, double origin)
    {
        Scales scales = families.TryGetValue(cell.Label.FamilyKey, out var family) ? family.Scales : Priors.AtMedians;
        Uncertain zeroPoint = ZeroPoint(cell.Label);
        double[] moduli = new double[cell.Rows.Length],
            own = new double[cell.Rows.Length];
        for (int i = 0; i < moduli.Length; i++)
        {
            CountedRow row = cell.Rows[i];
            Uncertain offset = Offset(row.Label, row.Measurement);
            moduli[i] = row.Modulus - zeroPoint.Mean - offset.Mean - origin;
            own[i] = scales.Own(row.Error) + offset.Variance;
        }

        return new CellTerms(moduli, own, scales.Shared(cell.TypicalError) + zeroPoint.Variance);
    }

    public bool RestsOnPriors(Cell cell) =>
        (cell.TypicalError > 0 ? Fitted(cell.Label)?.RealError : Fitted(cell.Label)?.RealErrorUnquoted) is null;

    /// <summary>The name that the fit gave a family, whichever way a measurement spells it.</summary>
    public string FamilyName(MethodLabel label) => Fitted(label)?.Name ?? label.Family;

    public Uncertain ZeroPoint(MethodLabel label) =>
        Fitted(label)?.ZeroPoint ?? AssumedZeroPoint(Methods, OnOneScale, label.FamilyKey);

    /// <summary>A source's galaxies in the fitted catalog, or 0 if it has no zero point of its own.</summary>
    public int SizeOf(SourceKey source) => Find(source)?.GalaxyCount ?? 0;

    private FamilyCalibration? Fitted(MethodLabel label) => families.GetValueOrDefault(label.FamilyKey)?.Fitted;

    private Uncertain Offset(MethodLabel label, Measurement measurement) =>
        Find(SourceKey.Of(label, measurement))?.Offset ?? Fitted(label)?.OtherSources ?? default;

    /// <summary>A publication keeps its offset whether or not its catalog was merged, in the fit or since.</summary>
    private SourceCalibration? Find(SourceKey key) =>
        sources.GetValueOrDefault(aliases.GetValueOrDefault(key, key))
        ?? (key.Reference.Length > 0 ? sources.GetValueOrDefault(key with { Catalog = "" }) : null);

    private sealed record Family(FamilyCalibration Fitted, Scales Scales);
}
