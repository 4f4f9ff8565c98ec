using System.Collections.Concurrent;
using Galdist.Consensus.Repeats;
using MathNet.Numerics.Statistics;

namespace Galdist.Consensus;

/// <summary>Applies fitted scales and zero points to measurements. Immutable.</summary>
internal sealed class Calibration
{
    private readonly Dictionary<string, FamilyCalibration> families;
    private readonly Dictionary<SourceKey, SourceCalibration> sources;
    private readonly ConcurrentDictionary<string, FamilyErrors> errors = [];

    public Calibration(
        MethodFamilies methods,
        bool onOneScale,
        FamilyCalibration[] families,
        SourceCalibration[] sources
    )
    {
        (Methods, OnOneScale, Families, Sources) = (methods, onOneScale, families, sources);
        this.families = families.ToDictionary(family => methods.Table.Key(family.Name));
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

    public SourceCopies Copies { get; init; } = SourceCopies.None;

    /// <summary>Whether no lone measurement gets less than it quotes, as the scales are another catalog's.</summary>
    public bool KeepsQuotedErrors { get; init; }

    public RowRules Rules => field ??= new(Methods, Copies, SizeOf);

    /// <summary>The fitted key of each source that has another label now.</summary>
    private Dictionary<SourceKey, SourceKey> Aliases { get; init; } = [];

    /// <summary>A zero point that was not fitted. Even one common scale is only as good as an anchor.</summary>
    public static Uncertain AssumedZeroPoint(MethodFamilies methods, bool onOneScale, string familyKey) =>
        new(0, Priors.ZeroPoint(onOneScale || methods.IsAnchor(familyKey)));

    /// <summary>Each scale's root mean square, which allows for its uncertainty.</summary>
    public static Scales ScalesOf(FamilyCalibration family) =>
        family.MeasurementCount == 0
            ? Priors.For(family.Name).AtMedians
            : Scales.Of(scale => family.AllScales[scale].MeanSquare);

    /// <summary>The same calibration for another catalog, with its repeats and its labels for the sources.</summary>
    public Calibration With(RepeatedData repeats, Dictionary<SourceKey, SourceKey> fittedByPresent) =>
        new(repeats.Methods, OnOneScale, Families, Sources)
        {
            Copies = Copies.With(repeats.Copies),
            KeepsQuotedErrors = KeepsQuotedErrors,
            Aliases = fittedByPresent.UnionBy(Aliases, alias => alias.Key).ToDictionary(),
        };

    public bool HasRenamedSources => Aliases.Any(alias => alias.Key != alias.Value);

    public bool HasAlias(SourceKey source) => Aliases.ContainsKey(source);

    public double Corrected(Measurement measurement, MethodLabel label) =>
        measurement.Modulus - ZeroPoint(label).Mean - Offset(label, measurement).Mean;

    /// <summary>
    /// A galaxy's terms, from its median modulus. Working from that keeps every digit, and every symmetry.
    /// </summary>
    public (double Origin, CellTerms[] Terms) TermsOf(Cell[] cells)
    {
        var terms = new CellTerms[cells.Length];
        for (int i = 0; i < terms.Length; i++)
        {
            terms[i] = TermsOf(cells[i], 0);
        }

        double origin =
            terms is [{ Moduli: [double only] }]
                ? only
                : ArrayStatistics.MedianInplace([.. terms.SelectMany(cell => cell.Moduli)]);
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
        Uncertain zeroPoint = ZeroPoint(cell.Label);
        double[] moduli = new double[cell.Rows.Length],
            own = new double[cell.Rows.Length];
        for (int i = 0; i < moduli.Length; i++)
        {
            CountedRow row = cell.Rows[i];
            Uncertain offset = Offset(row.Label, row.Source);
            moduli[i] = row.Modulus - zeroPoint.Mean - offset.Mean - origin;
            own[i] = offset.Variance;
        }

        return new CellTerms(moduli, own, ErrorsOf(cell.Label).Apply(cell, zeroPoint.Variance, own));
    }

    public bool RestsOnPriors(Cell cell) =>
        Array.Exists(cell.Rows, row => row.Error > 0)
            ? Fitted(cell.Label)?.RealError is null
            : Fitted(cell.Label)?.RealErrorUnquoted is null;

    /// <summary>Whether a family can check another: it is known, or the fit has measured it against others.</summary>
    public bool IsTrusted(MethodLabel label) => label.IsKnown || Fitted(label)?.IsConstrained == true;

    /// <summary>The name that the fit gave a family, whichever way a measurement spells it.</summary>
    public string FamilyName(MethodLabel label) => Fitted(label)?.Name ?? label.Family;

    public Uncertain ZeroPoint(MethodLabel label) =>
        Fitted(label)?.ZeroPoint ?? AssumedZeroPoint(Methods, OnOneScale, label.FamilyKey);

    /// <summary>A source's galaxies in the fitted catalog, or 0 if it has no zero point of its own.</summary>
    public int SizeOf(SourceKey source) => Find(source)?.GalaxyCount ?? 0;

    private FamilyCalibration? Fitted(MethodLabel label) => families.GetValueOrDefault(label.FamilyKey);

    private FamilyErrors ErrorsOf(MethodLabel label) =>
        errors.GetOrAdd(label.FamilyKey, static (_, one) => one.Self.NewErrors(one.label), (Self: this, label));

    /// <summary>A label that nothing vouches for gets the priors' cautious side, and at least what it quotes.</summary>
    private FamilyErrors NewErrors(MethodLabel label)
    {
        FamilyCalibration? fitted = Fitted(label);
        Scales scales = fitted is null ? Priors.For(label.Family).AtMedians : ScalesOf(fitted);
        if (Methods.Table == StoredMethods.OfVersion1 && label.IsKnown)
        {
            return new(scales, fitted?.ErrorFloor ?? 0, IsUntested: false);
        }

        return new(
            IsTrusted(label) || label.Key.Length == 0
                ? scales
                : Scales.Of(i => Math.Max(Priors.Usual.Of(i).MeanSquare, fitted?.AllScales[i].MeanSquare ?? 0)),
            fitted?.ErrorFloor ?? BuiltInModel.FloorOf(label),
            KeepsQuotedErrors || fitted?.IsConstrained != true
        );
    }

    public Uncertain Offset(MethodLabel label, Measurement measurement) =>
        Offset(label, SourceKey.Of(label, measurement));

    private Uncertain Offset(MethodLabel label, SourceKey source) =>
        Find(source)?.Offset ?? Fitted(label)?.OtherSources ?? default;

    /// <summary>A publication keeps its offset whether or not its catalog was merged, in the fit or since.</summary>
    private SourceCalibration? Find(SourceKey key) =>
        sources.GetValueOrDefault(Aliases.GetValueOrDefault(key, key))
        ?? (key.Reference.Length > 0 ? sources.GetValueOrDefault(key with { Catalog = "" }) : null);
}
