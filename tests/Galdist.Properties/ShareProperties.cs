using Galdist.Consensus;
using Galdist.Flow;
using static Galdist.Properties.Generators;

namespace Galdist.Properties;

public class ShareProperties
{
    private const double Step = 0.002,
        Tolerance = 0.003;

    private static readonly SkyPosition Virgo = new(187.7, 12.4);

    /// <summary>Up to seven rows, some far off. They stay apart when one is moved, so none becomes a copy.</summary>
    private static readonly Arbitrary<Measurement[]> Rows = (
        from count in Gen.Choose(1, 7)
        from rows in (
            from method in Gen.Elements("Cepheids", "TRGB", "SBF", "TF")
            from offset in Gen.Frequency((6, Gen.Choose(-4, 4)), (1, Gen.Choose(-40, 40)))
            from error in Gen.Elements(0, 0.03, 0.1, 0.4)
            select (method, offset, error)
        ).ArrayOf(count)
        select rows.Select(
                (row, i) => new Measurement(32 + 0.05 * row.offset + 0.007 * i, row.error) { Method = row.method }
            )
            .ToArray()
    ).ToArbitrary();

    [Check(Replay = Seed, MaxTest = 60)]
    public Property ConsensusSharesAreFiniteDifferencesThatSumToOne() =>
        Prop.ForAll(Rows, rows => AssertShares(rows, ConsensusModel.Default.Estimate));

    [Check(Replay = Seed, MaxTest = 60)]
    public Property SoAreThoseWithARedshift() =>
        Prop.ForAll(Rows, Gen.Choose(300, 4000).ToArbitrary(), (rows, velocity) =>
        {
            GalaxyFacts facts = new() { Position = Virgo, Velocity = Velocity.Cmb(velocity) };
            FlowEstimate Estimate(Measurement[] some) =>
                FlowModel.Default.Estimate(new Galaxy("A", some) { Facts = facts });
            AssertShares(rows, Estimate);

            FlowEstimate estimate = Estimate(rows);
            DirectDistance direct = new(estimate.Direct!.Curve, estimate.Direct.Distance, default, 0);
            AssertSlope(estimate.Shares.Single(one => one.Measurement is null).Share, by =>
                estimate.Prior!.Shifted(by).With(direct).Quantile(0.5)
            );
        });

    [Check(Replay = Seed, MaxTest = 60)]
    public Property ACopyHasNoShareAndTakesNone() =>
        Prop.ForAll(Rows, rows =>
        {
            ConsensusEstimate with = ConsensusModel.Default.Estimate([.. rows, rows[0]]);

            Assert.That(with.Measurements.Count(row => row.Role == MeasurementRole.Copy), Is.EqualTo(1));
            Assert.That(with.Shares.Select(one => one.Measurement!.Role), Has.None.EqualTo(MeasurementRole.Copy));
            Assert.That(
                with.Shares.Select(one => one.Share),
                Is.EqualTo(ConsensusModel.Default.Estimate(rows).Shares.Select(one => one.Share)).Within(1e-9)
            );
        });

    [Test]
    public void ARedshiftAloneHasItAll() =>
        Assert.That(
            FlowModel.Default.Estimate(Virgo, Velocity.Cmb(5000)).Shares,
            Is.EqualTo([new DistanceShare(null, 1)])
        );

    private static void AssertShares(Measurement[] rows, Func<Measurement[], ModulusDistribution> estimate)
    {
        IReadOnlyList<DistanceShare> shares = estimate(rows).Shares;
        Assert.That(shares.Sum(one => one.Share), Is.EqualTo(1).Within(1e-12));
        Assert.That(shares.Select(one => one.Share), Is.Ordered.Descending);
        foreach (Measurement row in rows)
        {
            AssertSlope(shares.Single(one => one.Measurement?.Measurement == row).Share, by =>
                estimate(
                    Array.ConvertAll(rows, one => one == row ? one with { Modulus = one.Modulus + by } : one)
                ).Distance.Modulus
            );
        }
    }

    /// <summary>Between two peaks a share may be far above one, and its error grows with it.</summary>
    private static void AssertSlope(double share, Func<double, double> median) =>
        Assert.That(
            share,
            Is.EqualTo((median(Step) - median(-Step)) / (2 * Step)).Within(Tolerance * Math.Max(1, share * share))
        );
}
