using Galdist.Consensus;
using Galdist.Simulation;
using static Galdist.Consensus.MeasurementRole;

namespace Galdist.Tests.Consensus;

/// <summary>Which rows are marked as outliers and as copies.</summary>
public class MeasurementRoleTests
{
    // By symmetry each side has half of the weight, so neither is an outlier.
    [Test]
    public void TwoLikeSidesInConflictAreFlaggedAndNotMarked(
        [Values("TF", "TRGB")] string method,
        [Values(1, 2)] int rowsInEach,
        [Values(3, 10)] double gap
    )
    {
        ConsensusEstimate estimate = ConsensusModel.Default.Estimate(
            Enumerable
                .Range(0, rowsInEach)
                .SelectMany(i => new[] { Row(30 - 0.01 * i, method), Row(30 + gap + 0.01 * i, method) })
        );

        Assert.That(Roles(estimate), Is.All.EqualTo(Used));
        Assert.That(estimate.Flags.HasFlag(ConsensusFlags.TwoPeaks));
        Assert.That(estimate.Flags.HasFlag(ConsensusFlags.HasOutlier), Is.False);
    }

    [Test]
    public void ARowThatHoldsAFifthOfTheMassIsNoOutlier()
    {
        Measurement[] rows = [Row(30, "TRGB"), Row(31.2, "Cepheids")];

        Assert.That(new BruteForce(rows).Mean(modulus => modulus > 30.6 ? 1 : 0), Is.InRange(0.2, 0.8));
        Assert.That(Roles(ConsensusModel.Default.Estimate(rows)), Is.All.EqualTo(Used));
    }

    [Test]
    public void AConflictIsAlwaysFlaggedAndNeverMarksEveryRow()
    {
        var random = new Random(1);
        string[] methods = ["TF", "TRGB", "SNIa", "new"];
        for (int galaxy = 0; galaxy < 500; galaxy++)
        {
            // Rows 4 mag apart or more, which is beyond 3σ for any of these methods.
            ConsensusEstimate estimate = ConsensusModel.Default.Estimate(
                Enumerable
                    .Range(0, random.Next(2, 5))
                    .Select(i => Row(20 + 5 * i + random.NextDouble(), methods[random.Next(methods.Length)]))
            );

            Assert.That(Roles(estimate), Has.Some.EqualTo(Used));
            Assert.That(
                estimate.Flags.HasFlag(ConsensusFlags.HasOutlier),
                Is.EqualTo(Roles(estimate).Contains(Outlier))
            );
            Assert.That(
                estimate.Flags
                    & (ConsensusFlags.HasOutlier | ConsensusFlags.FamiliesDisagree | ConsensusFlags.TwoPeaks),
                Is.Not.EqualTo(ConsensusFlags.None)
            );
        }
    }

    [Test]
    public void OfTwoCopiesTheLargerOfLikeErrorsCountsAndThenTheOriginal()
    {
        Measurement early = Row(30, "TF") with { Reference = "Tikhonov+2000" },
            late = early with { Reference = "Karachentsev+2004" };
        (Measurement Kept, Measurement Copy)[] pairs =
        [
            (early, late),
            (early, early with { Reference = "A list" }),
            (early, early with { Reference = "Abel+2000", Flags = MeasurementFlags.Compilation }),
            (new(30, 0.11) { Method = "TF", Reference = late.Reference }, early),
        ];

        foreach ((Measurement kept, Measurement copy) in pairs)
        {
            Assert.That(Roles(ConsensusModel.Default.Estimate([kept, copy])), Is.EqualTo(new[] { Used, Copy }));
            Assert.That(Roles(ConsensusModel.Default.Estimate([copy, kept])), Is.EqualTo(new[] { Copy, Used }));
        }
    }

    [Test]
    public void AnUndatedCompilationDoesNotDisplaceTheSurveys()
    {
        Catalog catalog = new CatalogSimulator { IncludePapers = true }.Simulate(1500);
        ConsensusModel model = new ConsensusFitter { MaxSweeps = 20 }.Fit(catalog);

        Assert.That(model.Sources.Select(source => source.Reference), Has.None.EqualTo("Compilation"));
        Assert.That(
            catalog
                .Galaxies.SelectMany(galaxy => model.Estimate(galaxy).Measurements)
                .Where(one => one.Measurement is { Method: "TF", Reference: "Compilation" })
                .Select(one => one.Role),
            Is.Not.Empty.And.All.EqualTo(Copy)
        );
    }

    private static Measurement Row(double modulus, string method) => new(modulus, 0.1) { Method = method };

    private static MeasurementRole[] Roles(ConsensusEstimate estimate) =>
        [.. estimate.Measurements.Select(one => one.Role)];
}
