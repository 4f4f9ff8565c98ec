using System.Numerics.Tensors;
using Galdist.Support;
using MathNet.Numerics.Statistics;

namespace Galdist.Consensus.Fitting;

/// <summary>Reduces the draws of stage 1 to what stage 2 needs, and what a user reads.</summary>
internal static class FitSummary
{
    /// <summary>
    /// A real error counts as measured if so many galaxies show it, and its logarithm is known to this. The priors
    /// alone give it to about 0.5.
    /// </summary>
    private const int LeastShared = 10;
    private const double MostUncertainty = 0.25;

    public static Calibration Of(FitData data, FitDraws draws, int threads)
    {
        (FamilyCalibration Family, SourceCalibration[] Sources)[] each = ParallelWork.Map(
            data.Families.Length,
            threads,
            i => (Family(data, draws, i), Sources(data, draws, i).ToArray()),
            CancellationToken.None
        );
        return new(
            data.Methods,
            !data.HasZeroPoints,
            [.. each.Select(one => one.Family).OrderByDescending(family => family.MeasurementCount)],
            MedianSource.Sorted(each.SelectMany(one => one.Sources))
        )
        {
            Copies = data.Copies,
        };
    }

    private static IEnumerable<SourceCalibration> Sources(FitData data, FitDraws draws, int family)
    {
        List<int> numbers = data.Families[family].Sources;
        double[][] deviations = [.. numbers.Select(draws.Deviation)];
        double[] medians = numbers.Count > 0 ? Medians(data, draws, family, deviations) : [];
        foreach ((int number, double[] deviation) in numbers.Zip(deviations))
        {
            (Measurement example, int galaxies, _) = data.Sources[number];
            Uncertain offset = Moments(deviation);
            TensorPrimitives.Subtract(deviation, medians, deviation);
            yield return new(example.Method, example.Reference, galaxies, offset)
            {
                Catalog = example.Catalog,
                OffsetFromMedian = Moments(deviation),
            };
        }
    }

    /// <summary>
    /// The median source of each draw. A source without rows in the fit has no vote, and the small ones share one.
    /// </summary>
    private static double[] Medians(FitData data, FitDraws draws, int family, double[][] deviations)
    {
        int[] rows = [.. data.Families[family].Sources.Select(source => data.Sources[source].Rows)];
        List<double[]> voters = [.. deviations.Where((_, i) => rows[i] > 0)];
        if (data.Families[family].Rows - rows.Sum() >= FitData.LeastGalaxiesOfSource)
        {
            voters.Add(draws.OtherSources(family));
        }

        double[] medians = draws.Level(family),
            votes = new double[voters.Count];
        for (int draw = 0; draw < medians.Length; draw++)
        {
            for (int voter = 0; voter < votes.Length; voter++)
            {
                votes[voter] = voters[voter][draw];
            }

            medians[draw] = MedianSource.Of(votes, medians[draw]);
        }

        return medians;
    }

    private static FamilyCalibration Family(FitData data, FitDraws draws, int index)
    {
        FitFamily family = data.Families[index];
        double? quoted = family.QuotedError > 0 ? family.QuotedError : null;
        Uncertain assumed = Calibration.AssumedZeroPoint(data.Methods, !data.HasZeroPoints, family.Key);
        if (family.Rows == 0)
        {
            return new(family.Name, [.. Enumerable.Range(0, Scales.Count).Select(family.Priors.Of)])
            {
                ZeroPoint = assumed,
                QuotedError = quoted,
                ErrorFloor = family.ErrorFloor,
            };
        }

        double[][] scales = [.. Enumerable.Range(0, Scales.Count).Select(scale => draws.Scale(index, scale))];
        FitCell[] linked = [.. family.Cells.Select(cell => data.Cells[cell]).Where(cell => cell.IsShared)];
        var fitted = new FamilyCalibration(family.Name, [.. scales.Select(MomentsOfScale)])
        {
            MeasurementCount = family.Rows,
            SharedGalaxyCount = linked.Length,
            ZeroPoint = data.HasZeroPoints ? Moments(draws.Level(index)) : assumed,
            OtherSources = Moments(draws.OtherSources(index)),
            QuotedError = quoted,
            ErrorFloor = family.ErrorFloor,
        };
        int withErrors = linked.Count(cell => cell.TypicalError > 0);

        // Two families alone show only the sum of their errors, and it is the priors that divide it.
        bool isPair =
            Partners(data, index) is var partners
            && partners.Count < 2
            && partners.TrueForAll(other => Partners(data, other).Count < 2);
        double most = isPair ? MostUncertainty / 2 : MostUncertainty;
        return fitted with
        {
            RealError = withErrors < LeastShared ? null : RealError(fitted, scales, family.QuotedError, most),
            RealErrorUnquoted = linked.Length - withErrors < LeastShared ? null : RealError(fitted, scales, 0, most),
        };

        // Where no row bears on a scale, its prior's exact moments spare the result the noise of the draws.
        Uncertain MomentsOfScale(double[] values, int scale) =>
            family.Cells.Exists(cell => ScaleMove.Bears((Scale)scale, data, data.Cells[cell]))
                ? Moments(values)
                : family.Priors.Of(scale);
    }

    /// <summary>The other families that measure several of a family's galaxies.</summary>
    private static List<int> Partners(FitData data, int family) =>
        [
            .. data.Families[family]
                .Cells.Select(cell => data.Cells[cell].Galaxy)
                .Where(galaxy => galaxy < data.FirstGroup)
                .SelectMany(galaxy => data.Cells[data.FirstCell[galaxy]..data.FirstCell[galaxy + 1]])
                .CountBy(cell => cell.Family)
                .Where(other => other.Key != family && other.Value >= LeastShared / 2)
                .Select(other => other.Key),
        ];

    private static Uncertain? RealError(FamilyCalibration family, double[][] draws, double quoted, double most)
    {
        double uncertainty = Enumerable
            .Range(0, draws[0].Length)
            .Select(draw => Scales.Of(scale => draws[scale][draw] * draws[scale][draw]))
            .Select(scales => Math.Log(scales.Own(quoted) + scales.Shared(quoted)) / 2)
            .StandardDeviation();
        Scales used = Calibration.ScalesOf(family);
        double error = LoneMeasurement.Percentiles(used.Own(quoted), used.Shared(quoted)).Error;
        return uncertainty <= most ? new Uncertain(error, error * uncertainty) : null;
    }

    private static Uncertain Moments(double[] draws) =>
        new(TensorPrimitives.Average<double>(draws), ArrayStatistics.StandardDeviation(draws));
}
