using System.Text.Json.Serialization;
using Galdist.Numerics;
using Galdist.Support;
using MathNet.Numerics.Distributions;

namespace Galdist.Simulation;

/// <summary>
/// Makes mock catalogs whose true distances are known. As in real ones, most galaxies have a few measurements and a few
/// have dozens, precise methods reach only nearby galaxies, and measurements scatter more than their quoted errors.
/// </summary>
/// <remarks>Immutable and thread-safe. A galaxy is the same whatever the size of the catalog.</remarks>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record CatalogSimulator
{
    private const double NearestMpc = 0.5,
        FarthestMpc = 400;

    private static readonly Indicator[] Indicators =
    [
        new("TF", Error: 0.40, ReachMpc: double.PositiveInfinity, Weight: 10),
        new("FP", Error: 0.45, ReachMpc: FarthestMpc, Weight: 0.7),
        new("SNIa", Error: 0.17, ReachMpc: FarthestMpc, Weight: 0.8),
        new("SBF", Error: 0.22, ReachMpc: 45, Weight: 0.8),
        new("Cepheids", Error: 0.09, ReachMpc: 30, Weight: 0.8),
        new("TRGB", Error: 0.08, ReachMpc: 12, Weight: 3),
    ];

    /// <summary>The seed of the random draws; 0 by default.</summary>
    public long Seed { get; init; }

    /// <summary>
    /// The systematic scatter that the quoted errors leave out, as a multiple of each method's typical error: from 0 to
    /// 5, and 0.75 by default. Half of its variance is shared by a galaxy's measurements by one method. With 0, errors
    /// are honest.
    /// </summary>
    public double HiddenScatter
    {
        get;
        init => field = Argument.InRange(value, 0, 5, nameof(HiddenScatter));
    } = 0.75;

    /// <summary>The share of measurements that report no error, from 0 to 1; 0.12 by default.</summary>
    public double MissingErrorShare
    {
        get;
        init => field = Argument.InRange(value, 0, 1, nameof(MissingErrorShare));
    } = 0.12;

    /// <summary>
    /// Whether measurements come from made-up papers, of which "TF survey A" is 0.3 mag too far. Then 3% of them are
    /// listed twice, and 1% are off by 3 mag. False by default; the galaxies are the same either way.
    /// </summary>
    public bool IncludePapers { get; init; }

    /// <summary>
    /// Whether galaxies have positions and velocities. A third then lie in groups, and all fall toward five clusters.
    /// One in ten has only a redshift, and so is in <see cref="Catalog.Unmeasured"/>; one in twenty has no velocity.
    /// False by default; the galaxies are others than without it.
    /// </summary>
    public bool IncludeRedshifts { get; init; }

    /// <summary>The true H0 of the redshifts in km/s/Mpc, from 50 to 100; 70 by default. Ωm is 0.3.</summary>
    public double HubbleConstant
    {
        get;
        init => field = Argument.InRange(value, 50, 100, nameof(HubbleConstant));
    } = 70;

    /// <summary>
    /// The speed in km/s of a flow that all galaxies share, from 0 to 1,000; 200 by default. Infall adds to it, and
    /// within about 40 Mpc it gives way to the Local Group's motion.
    /// </summary>
    public double BulkFlowSpeed
    {
        get;
        init => field = Argument.InRange(value, 0, 1000, nameof(BulkFlowSpeed));
    } = 200;

    /// <summary>Where the bulk flow is headed; by default right ascension 200° and declination −50°.</summary>
    public SkyPosition BulkFlowDirection { get; init; } = new(200, -50);

    /// <summary>
    /// Simulates a catalog of 1 to 2,000,000 galaxies, each with its <see cref="Galaxy.TrueDistanceMpc"/>.
    /// </summary>
    public Catalog Simulate(int galaxies)
    {
        Argument.InRange(galaxies, ArgumentLimits.MinSimulatedGalaxies, ArgumentLimits.MaxSimulatedGalaxies);
        var random = new RandomStream(Seed);
        MockSky? sky = IncludeRedshifts
            ? new(HubbleConstant, BulkFlowSpeed * BulkFlowDirection.ToVector(), random)
            : null;
        Galaxy[] all = [.. Enumerable.Range(1, galaxies).Select(number => SimulateGalaxy(number, sky, random))];
        return new Catalog(all.Where(galaxy => galaxy.Measurements.Count > 0))
        {
            Unmeasured = [.. all.Where(galaxy => galaxy.Measurements.Count == 0)],
            Source = new CatalogSource("simulated catalog"),
        };
    }

    internal static double DrawDistance(Random random) =>
        Math.Round(Math.Clamp(LogNormal.Sample(random, Math.Log(40), 0.9), NearestMpc, FarthestMpc), 3);

    private Galaxy SimulateGalaxy(int number, MockSky? sky, RandomStream random)
    {
        random.Restart(Seed, number);
        GalaxyFacts facts = sky?.Draw(random) ?? new() { TrueDistanceMpc = DrawDistance(random) };
        bool isUnmeasured = sky is not null && number % 10 == 0;
        IEnumerable<Measurement> measurements = isUnmeasured ? [] : Measure(facts.TrueDistanceMpc!.Value, random);
        return new Galaxy(Invariant($"SIM {number:D4}"), measurements)
        {
            Facts = number % 20 == 5 ? facts with { Velocity = null } : facts,
        };
    }

    private IEnumerable<Measurement> Measure(double distance, RandomStream random)
    {
        double modulus = DistanceModulus.FromMpc(distance);

        // Nearer galaxies are measured more often.
        int count = (int)Math.Ceiling(LogNormal.Sample(random, Math.Log(2.6 * Math.Pow(40 / distance, 0.3)), 1));
        double[] weights = [.. Indicators.Select(indicator => distance <= indicator.ReachMpc ? indicator.Weight : 0)];
        double[] biases = [.. Indicators.Select(indicator => Hidden(indicator, random))];
        var methods = new Categorical(weights, random);
        var measurements = new Measurement[count];
        for (int i = 0; i < count; i++)
        {
            int method = methods.Sample();
            Indicator indicator = Indicators[method];
            double error = Math.Round(indicator.Error * ContinuousUniform.Sample(random, 0.6, 1.3), 2);
            double measured = Math.Round(
                Normal.Sample(random, modulus + biases[method] + Hidden(indicator, random), error),
                2
            );
            measurements[i] = new Measurement(measured, random.NextDouble() < MissingErrorShare ? null : error)
            {
                Method = indicator.Name,
            };
        }

        return IncludePapers ? MockPapers.Publish(measurements, random) : measurements;
    }

    private double Hidden(Indicator indicator, Random random) =>
        Normal.Sample(random, 0, HiddenScatter * indicator.Error / Math.Sqrt(2));

    private sealed record Indicator(string Name, double Error, double ReachMpc, double Weight);
}
