using Galdist.Numerics;

namespace Galdist.Consensus;

/// <summary>Stage 2: one galaxy's consensus, from a calibration. Thread-safe.</summary>
/// <param name="calibration">The scales and zero points.</param>
/// <param name="modelFlags">Flags that every galaxy gets.</param>
/// <param name="shift">What is added to every corrected modulus.</param>
internal sealed class GalaxyEstimator(Calibration calibration, ConsensusFlags modelFlags, double shift)
{
    /// <summary>Null if no measurement counts.</summary>
    public ConsensusEstimate? Estimate(IReadOnlyList<Measurement> measurements, string name)
    {
        var roles = new MeasurementRole[measurements.Count];
        Cell[] cells = calibration.Rules.CellsOf(measurements, roles);
        if (cells.Length == 0)
        {
            return null;
        }

        (double origin, CellTerms[] terms) = TermsOf(cells);
        var posterior = new GalaxyPosterior(terms);
        (ConsensusDistance distance, ConsensusFlags flags) = Summarize(cells, terms, posterior, roles);
        IReadOnlyList<ConsensusMeasurement> described = [.. measurements.Zip(roles, Describe)];
        return new ConsensusEstimate(new(posterior.Curve, origin), new(cells, terms, origin, described))
        {
            Distance = distance.Shifted(origin),
            MeasurementCount = cells.Sum(cell => cell.Rows.Length),
            FamilyCount = cells.Length,
            Measurements = described,
            Flags = flags,
            Stream = Seeds.Derive(Seeds.Of(name), cells.SelectMany(cell => cell.Rows).Aggregate(0UL, Mixed)),
        };
    }

    public ConsensusRow RowOf(Galaxy galaxy)
    {
        Cell[] cells = calibration.Rules.CellsOf(galaxy.Measurements);
        if (cells.Length == 0)
        {
            return Row(0, 0, null, ConsensusFlags.NoDistance);
        }

        (double origin, CellTerms[] terms) = TermsOf(cells);
        (ConsensusDistance distance, ConsensusFlags flags) = Summarize(cells, terms, null, null);
        return Row(cells.Sum(cell => cell.Rows.Length), cells.Length, distance.Shifted(origin), flags);

        ConsensusRow Row(int measurements, int families, ConsensusDistance? distance, ConsensusFlags flags) =>
            new()
            {
                Keys = galaxy.Keys,
                MeasurementCount = measurements,
                FamilyCount = families,
                Distance = distance,
                Flags = flags,
                Facts = galaxy.Facts,
            };
    }

    /// <summary>Null if no measurement counts.</summary>
    public DirectDistance? DirectOf(IReadOnlyList<Measurement> measurements)
    {
        Cell[] cells = calibration.Rules.CellsOf(measurements);
        if (cells.Length == 0)
        {
            return null;
        }

        (double origin, CellTerms[] terms) = TermsOf(cells);
        GalaxyPosterior? posterior = terms is [{ Own: [_] }] ? null : new(terms);
        (ConsensusDistance distance, ConsensusFlags flags) = Summarize(cells, terms, posterior, null);
        (double zeroPoints, double total) = (0, 0);
        for (int i = 0; i < cells.Length; i++)
        {
            double weight = terms[i].Weight;
            (zeroPoints, total) = (zeroPoints + weight * calibration.ZeroPoint(cells[i].Label).StdDev, total + weight);
        }

        return new(
            posterior is null
                ? LoneMeasurement.CurveAt(origin, terms[0].Own[0], terms[0].Shared)
                : new(posterior.Curve, origin),
            distance.Shifted(origin),
            flags,
            zeroPoints / total
        );
    }

    private (double Origin, CellTerms[] Terms) TermsOf(Cell[] cells)
    {
        (double origin, CellTerms[] terms) = calibration.TermsOf(cells);
        return (origin + shift, terms);
    }

    private static ulong Mixed(ulong key, CountedRow row) =>
        Seeds.Derive(key ^ BitConverter.DoubleToUInt64Bits(row.Modulus), BitConverter.DoubleToUInt64Bits(row.Error));

    private static ConsensusFlags If(bool applies, ConsensusFlags flag) => applies ? flag : ConsensusFlags.None;

    /// <summary>The distance from the terms' origin, and the flags.</summary>
    /// <param name="cells">The galaxy's cells.</param>
    /// <param name="terms">Their terms.</param>
    /// <param name="posterior">Their posterior, if the caller has it. A lone measurement needs none.</param>
    /// <param name="roles">If given, receives the outliers.</param>
    private (ConsensusDistance, ConsensusFlags) Summarize(
        Cell[] cells,
        CellTerms[] terms,
        GalaxyPosterior? posterior,
        MeasurementRole[]? roles
    )
    {
        ConsensusFlags flags = BasisFlags(cells, terms);
        if (terms is [{ Own: [double own] } only])
        {
            return (LoneMeasurement.Percentiles(own, only.Shared), flags);
        }

        posterior ??= new GalaxyPosterior(terms);
        List<(int Family, int Row)> outliers = posterior.Outliers(out bool conflict);
        foreach ((int family, int row) in outliers)
        {
            roles?[cells[family].Rows[row].Index] = MeasurementRole.Outlier;
        }

        flags |= If(outliers.Count > 0, ConsensusFlags.HasOutlier);
        flags |= If(posterior.FamiliesDisagree || (conflict && outliers.Count == 0), ConsensusFlags.FamiliesDisagree);
        return (posterior.Distance, flags | If(posterior.HasTwoPeaks, ConsensusFlags.TwoPeaks));
    }

    /// <summary>The flags about what the distance rests on, which need no posterior.</summary>
    private ConsensusFlags BasisFlags(Cell[] cells, CellTerms[] terms)
    {
        (double excessOnPriors, int trusted) = (0, 0);
        for (int i = 0; i < cells.Length; i++)
        {
            excessOnPriors += calibration.RestsOnPriors(cells[i]) ? terms[i].Weight : -terms[i].Weight;
            trusted += calibration.IsTrusted(cells[i].Label) ? 1 : 0;
        }

        return modelFlags
            | If(trusted < 2, ConsensusFlags.SingleFamily)
            | If(excessOnPriors > 0, ConsensusFlags.RestsOnPriors);
    }

    private ConsensusMeasurement Describe(Measurement measurement, MeasurementRole role)
    {
        MethodLabel label = calibration.Methods.Label(measurement.Method);
        return new(measurement, calibration.FamilyName(label), calibration.Corrected(measurement, label) + shift, role);
    }
}
