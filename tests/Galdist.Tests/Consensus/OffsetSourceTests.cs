using System.Text.RegularExpressions;
using Galdist.Consensus;
using MathNet.Numerics.Distributions;

namespace Galdist.Tests.Consensus;

/// <summary>Which papers are called offset, and how a model reads.</summary>
public class OffsetSourceTests
{
    [TestCase(1, 300)]
    [TestCase(2, 300)]
    [TestCase(5, 300)]
    [TestCase(3, 60)]
    public void OnlyTheOffsetPaperIsNamed(int soundPapers, int galaxiesOfEach)
    {
        ConsensusModel model = new ConsensusFitter().Fit(OneBadPaper(soundPapers, galaxiesOfEach));
        Uncertain offset = model.Sources[0].OffsetFromMedian;

        Assert.That(model.Sources.Where(one => one.IsOffset).Select(one => one.Reference), Is.EqualTo(new[] { "bad" }));
        Assert.That(offset.Mean, Is.EqualTo(0.4).Within(3 * offset.StdDev).And.EqualTo(0.4).Within(0.04));
        Assert.That(model.ToString(), Does.Contain($"bad: {offset}"));
        Assert.That(ConsensusModel.FromJson(model.ToJson()).Sources, Is.EqualTo(model.Sources));
    }

    [Test]
    public void AFileWithoutTheMediansNamesTheSamePaperAndGivesTheSameDistances()
    {
        Catalog catalog = OneBadPaper(4, 300);
        ConsensusModel model = new ConsensusFitter().Fit(catalog);

        var old = ConsensusModel.FromJson(Regex.Replace(model.ToJson(), @",\s*""offsetFromMedian"": \{[^}]*\}", ""));

        Assert.That(old.Sources, Is.Not.EqualTo(model.Sources));
        Assert.That(old.Sources.Where(one => one.IsOffset).Select(one => one.Reference), Is.EqualTo(new[] { "bad" }));
        Assert.That(old.Sources[0].OffsetFromMedian.Mean, Is.EqualTo(0.4).Within(0.04));
        Assert.That(old.Estimate(catalog).Rows, Is.EqualTo(model.Estimate(catalog).Rows));
    }

    [Test]
    public void AModelWithNoMeasuredFamilyPrintsNoTable()
    {
        FamilyCalibration family = new("TF", [.. Enumerable.Range(0, Scales.Count).Select(Priors.Usual.Of)]);

        Assert.That(
            new ConsensusModel(new Calibration(MethodFamilies.Standard, false, [family], [])).ToString(),
            Does.Contain("Resting on the priors: TF.").And.Not.Contain("zero point").And.Not.Contain("In mag")
        );
    }

    [Test]
    public void AValueThatRoundsToZeroHasNoSign()
    {
        FamilyCalibration family = ConsensusModel.Default.Families[0] with { ZeroPoint = new(-0.0004, 0.03) };

        Assert.That(family.ZeroPoint.ToString(), Is.EqualTo("0.000 ± 0.030"));
        Assert.That(
            new ConsensusModel(new Calibration(MethodFamilies.Standard, false, [family], [])).ToString(),
            Does.Contain(" 0.00 ± 0.03")
        );
    }

    /// <summary>300 galaxies with a TRGB row and one from an SBF paper that is 0.4 mag too far.</summary>
    private static Catalog OneBadPaper(int soundPapers, int galaxiesOfEach)
    {
        var random = new Random(1);
        Measurement Row(string method, string reference, double offset = 0) =>
            new(Normal.Sample(random, 30 + offset, 0.1), 0.1) { Method = method, Reference = reference };
        return new Catalog(
            Enumerable
                .Range(0, 300)
                .Select(i => new Galaxy(
                    Invariant($"G{i}"),
                    [
                        Row("TRGB", "anchor"),
                        Row("SBF", "bad", 0.4),
                        .. Enumerable
                            .Range(0, i < galaxiesOfEach ? soundPapers : 0)
                            .Select(paper => Row("SBF", Invariant($"sound {paper}"))),
                    ]
                ))
        );
    }
}
