using Galdist.Consensus.Repeats;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Galdist.Consensus;

/// <summary>
/// A fit to HyperLEDA and Cosmicflows-4 without its zero points, which say nothing of another catalog's. Each becomes 0
/// and uncertain: a family's by its prior, and a source's by how much the sources of that family differ.
/// </summary>
internal static class BuiltInModel
{
    /// <summary>The median of the absolute value of the t, in scales.</summary>
    private static readonly double MedianOfT = StudentT.InvCDF(0, 1, Student.Nu, 0.75);

    private static ConsensusModel Stored => field ??= Load();

    public static ConsensusModel For(
        MethodFamilies methods,
        SourceCopies copies,
        bool onOneScale,
        IReadOnlyList<string> warnings
    )
    {
        Dictionary<string, FamilyCalibration> known = Stored.Families.ToDictionary(family =>
            Stored.MethodFamilies.Table.Key(family.Name)
        );

        // A family of the user's own takes the scales of the first of its methods that has any.
        IEnumerable<(string Name, FamilyCalibration Like)> renamed =
            from set in methods.Groups
            from method in set.Methods
            let key = Stored.MethodFamilies.Label(method).FamilyKey
            where known.ContainsKey(key)
            select (set.Name, known[key]);
        FamilyCalibration[] families =
        [
            .. Stored
                .Families.Select(family => (family.Name, Like: family))
                .Concat(renamed)
                .DistinctBy(family => methods.Table.Key(family.Name))
                .Select(family =>
                    WithUsualUnquoted(family.Like) with
                    {
                        Name = family.Name,
                        ZeroPoint = Calibration.AssumedZeroPoint(methods, onOneScale, methods.Table.Key(family.Name)),
                        OtherSources = new Uncertain(0, onOneScale ? 0 : SourceSpread(family.Like)),
                    }
                ),
        ];
        var calibration = new Calibration(methods, onOneScale, families, [])
        {
            Copies = copies,
            KeepsQuotedErrors = true,
        };
        return new ConsensusModel(calibration)
        {
            IsBuiltIn = true,
            Seed = Stored.Seed,
            GroupCount = Stored.GroupCount,
            Convergence = Stored.Convergence,
            Warnings = warnings,
        };
    }

    /// <summary>The floor under a family's errors, for a catalog that has too few of them to show it.</summary>
    public static double FloorOf(MethodLabel label) =>
        Stored.Families.FirstOrDefault(family => family.Name == label.Family)?.ErrorFloor ?? 0;

    /// <summary>
    /// A few rows must not set what a missing error means for everyone. Unless that was measured, it is the priors'
    /// median, or the family's usual error if that is larger.
    /// </summary>
    private static FamilyCalibration WithUsualUnquoted(FamilyCalibration family)
    {
        (Scales own, Scales prior) = (Calibration.ScalesOf(family), Priors.Usual.AtMedians);
        return family is { RealErrorUnquoted: null, QuotedError: double usual }
            ? family with
            {
                Tau0 = new(Math.Sqrt(Math.Max(prior.Shared(0), own.Shared(usual))), 0),
                S0 = new(Math.Sqrt(Math.Max(prior.Own(0), own.Own(usual)) - Scales.Floor2), 0),
            }
            : family;
    }

    /// <summary>
    /// The scale of a t with the median offset of the family's sources, so that one bad paper does not set it.
    /// </summary>
    private static double SourceSpread(FamilyCalibration family) =>
        Stored
            .Sources.Where(source => Stored.MethodFamilies.FamilyOf(source.Method) == family.Name)
            .Select(source => Math.Sqrt(source.OffsetFromMedian.MeanSquare) / MedianOfT)
            .DefaultIfEmpty()
            .Median();

    private static ConsensusModel Load()
    {
        using var reader = new StreamReader(typeof(Catalog).Assembly.GetManifestResourceStream("built-in.json")!);
        return ConsensusModel.FromJson(reader.ReadToEnd());
    }
}
