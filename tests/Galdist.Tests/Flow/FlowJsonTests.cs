using System.Text.Json.Nodes;
using Galdist.Consensus;
using Galdist.Flow;
using static Galdist.Tests.Flow.Skies;

namespace Galdist.Tests.Flow;

public class FlowJsonTests
{
    private static readonly string Json = Model.ToJson();

    [Test]
    public void ALoadedModelEstimatesAsTheOriginal([Values] bool builtIn, [Values(null, 65)] double? h0)
    {
        FlowModel model = new FlowFitter { HubbleConstant = h0, MatterDensity = 0.25 }.Fit(
                Simulated,
                builtIn ? ConsensusModel.Default : Skies.Consensus
            ),
            loaded = FlowModel.FromJson(model.ToJson());

        Assert.That(loaded.Estimate(loaded.Catalog).Rows, Is.EqualTo(model.Estimate(Simulated).Rows));
        Assert.That(
            loaded.Groups.Select(group => group.Distance),
            Is.EqualTo(model.Groups.Select(group => group.Distance))
        );
        Assert.That(loaded.Warnings, Is.EqualTo(model.Warnings));
        Assert.That(loaded.ToJson(), Is.EqualTo(model.ToJson()));
    }

    [Test]
    public void TheDefaultModelCanBeStored() =>
        Assert.That(
            FlowModel.FromJson(FlowModel.Default.ToJson()).ToString(),
            Is.EqualTo(FlowModel.Default.ToString())
        );

    [Test]
    public void ACutFileIsRefused([Values(0, 0.3, 0.999)] double share) =>
        AssertRefused(Json[..(int)(share * Json.Length)]);

    [Test]
    public void AnotherKindOfModelIsRefused() => AssertRefused(Skies.Consensus.ToJson());

    [TestCase("formatVersion", 2)]
    [TestCase("h0", -70)]
    [TestCase("omegaM", 3)]
    [TestCase("shift", 100)]
    [TestCase("members", 1)]
    [TestCase("consensus", 1)]
    [TestCase("catalog.measured", 5000)]
    [TestCase("catalog.measured", 5)]
    public void AnImpossibleValueIsRefused(string path, int value)
    {
        JsonNode root = JsonNode.Parse(Json)!;
        string[] steps = path.Split('.');
        steps[..^1].Aggregate(root, (node, step) => node[step]!)[steps[^1]] = value;
        AssertRefused(root.ToJsonString());
    }

    [TestCase("catalog", "modulus")]
    [TestCase("members", "group")]
    [TestCase("groups", "flow")]
    public void OneChangedLetterOfAColumnIsNoticed(string part, string column)
    {
        JsonNode root = JsonNode.Parse(Json)!;
        char[] letters = root[part]![column]!.GetValue<string>().ToCharArray();
        letters[40] = letters[40] == 'A' ? 'B' : 'A';
        root[part]![column] = new string(letters);
        Assert.That(
            () => FlowModel.FromJson(root.ToJsonString()),
            Throws.TypeOf<FormatException>().With.Message.Contains(column)
        );
    }

    private static void AssertRefused(string json) =>
        Assert.That(() => FlowModel.FromJson(json), Throws.TypeOf<FormatException>());
}
