using Galdist.Estimation;
using static Galdist.Properties.Generators;

namespace Galdist.Properties;

[Category("Kernel")]
public class EstimateProperties
{
    private static readonly BootstrapEstimator Estimator = new()
    {
        Draws = 201,
        IncludeSigmas = true,
        IncludePercentiles = true,
    };

    [Check(Replay = Seed, MaxTest = 300)]
    public Property DistancesAndErrorsAreOrderedAndPositive() => Prop.ForAll(Measurements.ToArbitrary(), measurements =>
        {
            DistanceEstimate e = Estimate(measurements);
            return e.Dmin > 0 && e.Dmin <= e.D && e.D <= e.Dmax && e.P > 0 && e.P <= e.Q && e.H > 0 && e.M > 0;
        });

    [Check(Replay = Seed, MaxTest = 500)]
    public Property TheQuantileInvertsTheCdf() =>
        Prop.ForAll(
            Measurements.ToArbitrary(),
            Gen.OneOf(Between(0.001, 0.999), Gen.Elements(1e-100, 1e-12, 0.25, 0.5)).ToArbitrary(),
            (measurements, p) =>
            {
                var mixture = new MeasurementMixture(measurements);
                return Close(mixture.CumulativeDistribution(mixture.InverseCumulativeDistribution(p)), p, 1e-8);
            }
        );

    [Check(Replay = Seed, MaxTest = 500)]
    public Property HalfOfTheMixtureLiesWithinMOfTheMedian() => Prop.ForAll(Measurements.ToArbitrary(), measurements =>
        {
            var mixture = new MeasurementMixture(measurements);
            double median = mixture.Median,
                m = mixture.MedianAbsoluteDeviation;
            return Close(
                mixture.CumulativeDistribution(median + m) - mixture.CumulativeDistribution(median - m),
                0.5,
                1e-9
            );
        });

    [Check(Replay = Seed, MaxTest = 300)]
    public Property AShiftInEveryModulusScalesTheExactResults() =>
        Prop.ForAll(Measurements.ToArbitrary(), Between(-10, 10).ToArbitrary(), (measurements, shift) =>
        {
            static double[] Exact(DistanceEstimate e) =>
                [e.M, e.P, e.Q, e.Dw, e.Percentiles!.Value.P16, e.Percentiles.Value.Median, e.Percentiles.Value.P84];
            double[] shifted = Exact(Estimate(measurements.Select(m => new Measurement(m.Modulus + shift, m.Error))));
            return Exact(Estimate(measurements))
                .Zip(shifted)
                .All(pair => Close(pair.First * Math.Pow(10, shift / 5), pair.Second, 1e-8));
        });

    [Check(Replay = Seed)]
    public Property OrderDoesNotMatter() =>
        Prop.ForAll(
            Measurements
                .SelectMany(measurements => Gen.Shuffle(measurements).Select(shuffled => (measurements, shuffled)))
                .ToArbitrary(),
            pair => Estimate(pair.measurements) == Estimate(pair.shuffled)
        );

    private static DistanceEstimate Estimate(IEnumerable<Measurement> measurements) =>
        Estimator.Estimate(new MeasurementMixture(measurements));
}
