using Galdist.Consensus;
using Galdist.Flow.Steps;
using MathNet.Numerics.Statistics;
using static Galdist.Flow.Steps.Units;

namespace Galdist.Hubble;

/// <summary>A reading's part in a weighted sum, and the variance of its own error.</summary>
internal readonly record struct Term(Reading Reading, double Weight, double Variance);

/// <summary>The t-weighted mean of some galaxies' 5 log H0, and its statistical error.</summary>
internal sealed class HubbleMean
{
    /// <summary>The stated errors count as so many galaxies that scatter just as they say.</summary>
    private const int PriorCount = 30;

    /// <summary>The variance of such a mean, as a multiple of a plain mean's of normals with the same 1σ.</summary>
    private static readonly double Inefficiency = (Student.Nu + 3.0) / (Student.Nu + 1) / Square(Student.HalfWidth);

    public HubbleMean(Reading[] readings)
    {
        // The members of a group share one peculiar velocity, so together they weigh no more than that allows.
        Dictionary<int, double> groups = readings
            .AggregateBy(one => one.Tracer.GroupIndex, 0.0, (sum, one) => sum + 1 / one.Variance)
            .ToDictionary();
        double[] weights = Array.ConvertAll(
                readings,
                one => 1 / one.Variance / (1 + groups[one.Tracer.GroupIndex] * Motion(one))
            ),
            scatters = Array.ConvertAll(readings, one => Math.Sqrt(one.Variance + Motion(one)));
        Value = readings.Select(one => one.Value).Median();
        Trust = new double[readings.Length];
        for (int round = 0; round < 20; round++)
        {
            (double sum, double all) = (0, 0);
            for (int i = 0; i < readings.Length; i++)
            {
                Trust[i] = 1 / (Student.Nu + Square(Miss(i) * Student.HalfWidth));
                (sum, all) = (sum + weights[i] * Trust[i] * readings[i].Value, all + weights[i] * Trust[i]);
            }

            Value = sum / all;
        }

        // The galaxies' real scatter scales their errors. It widens them at once, but many must agree to narrow them.
        double excess = Enumerable.Range(0, readings.Length).Select(Miss).Quantile(1 - 2 * ConsensusDistance.OneSigma),
            cautious = (readings.Length * Square(excess) + PriorCount) / (readings.Length + PriorCount),
            widening = Inefficiency * Math.Max(Square(excess), cautious),
            total = weights.Sum();
        Terms = [.. readings.Select((one, i) => new Term(one, weights[i] / total, widening * one.Variance))];

        double Miss(int i) => Math.Abs(readings[i].Value - Value) / scatters[i];
    }

    public double Value { get; }

    /// <summary>The weights sum to 1, and discount no outlier.</summary>
    public Term[] Terms { get; }

    /// <summary>The factor on each term's weight that does discount outliers.</summary>
    public double[] Trust { get; }

    public Uncertain HubbleConstant => Math.Pow(10, Value / 5) is var h0 ? new(h0, h0 * ErrorOf(Terms) / Mag) : default;

    /// <inheritdoc cref="Reading.Correction"/>
    public double Correction => Terms.Sum(term => term.Weight * term.Reading.Correction);

    /// <summary>How much larger these moduli are than another set's, at the same redshifts.</summary>
    public Uncertain OffsetFrom(HubbleMean other) =>
        new(other.Value - Value, ErrorOf([.. Terms, .. other.Terms.Select(one => one with { Weight = -one.Weight })]));

    /// <summary>The variance of a sum from its measurements and from its groups' random motions.</summary>
    public static double NoiseOf(Term[] terms) =>
        terms.Sum(term => Square(term.Weight) * term.Variance)
        + LoadsOf(terms).Sum(load => Square(load.Weight) * load.Group.RandomVariance);

    private static double ErrorOf(Term[] terms) => Math.Sqrt(NoiseOf(terms) + FlowCovariance.Of(LoadsOf(terms)));

    /// <summary>What a sum gains for each km/s of each group's peculiar velocity.</summary>
    private static Load[] LoadsOf(Term[] terms) =>
        [
            .. terms
                .GroupBy(term => term.Reading.Tracer.GroupIndex)
                .Select(same => new Load(
                    same.First().Reading.Tracer.Group,
                    same.Sum(term => term.Weight * term.Reading.Tracer.Slope)
                )),
        ];

    private static double Motion(Reading one) =>
        Square(one.Tracer.Slope) * (one.Tracer.Group.RandomVariance + Square(Place.FlowSpeed));
}
