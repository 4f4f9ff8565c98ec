using MathNet.Numerics.Distributions;

namespace Galdist.Tests.Consensus;

/// <summary>Galaxies in groups, with errors that are known.</summary>
internal sealed class GroupMock(int seed)
{
    /// <summary>The scale of the t of every SBF's error, although each quotes 0.05.</summary>
    public const double SbfScale = 0.08;

    private readonly Random random = new(seed);

    /// <summary>A catalog's galaxies, each cut to one method, and moved into near groups of a given size.</summary>
    public static IEnumerable<Galaxy> Regrouped(Catalog catalog, int size) =>
        catalog.Galaxies.Select(
            (galaxy, i) =>
            {
                Measurement kept = galaxy.Measurements[i % galaxy.Measurements.Count];
                double shift = 30.5 + 0.2 * Math.Sin(i) - kept.Modulus;
                return At(
                    $"member {i}",
                    i / size,
                    800,
                    galaxy
                        .Measurements.Where(row => row.Method == kept.Method)
                        .Select(row => row with { Modulus = row.Modulus + shift })
                );
            }
        );

    /// <summary>Galaxies that compare SBF with a rough method. They lie in the groups, if there are so many.</summary>
    public Galaxy[] Pairs(int count) =>
        [.. Enumerable.Range(0, count).Select(i => At($"pair {i}", i, VelocityOf(i), [Sbf(ModulusOf(i)), Tf(i)]))];

    /// <summary>Groups of SBF galaxies, with the depth that the model assumes and 150 km/s of random motion.</summary>
    public Galaxy[] Groups(int count, int size) =>
        [
            .. from number in Enumerable.Range(0, count)
            from i in Enumerable.Range(0, size)
            let depth = 5 / Math.Log(10) * 7.5 * Math.Cbrt(size) / VelocityOf(number)
            let row = Sbf(ModulusOf(number) + Normal.Sample(random, 0, depth))
            select At($"member {number} {i}", number, VelocityOf(number) + Normal.Sample(random, 0, 150), [row]),
        ];

    /// <summary>SBF galaxies in the Hubble flow, within 1,000 km/s of a group and along its line of sight.</summary>
    public Galaxy[] Projected(int firstGroup, int count, int size) =>
        [
            .. from number in Enumerable.Range(firstGroup, count)
            from i in Enumerable.Range(0, size)
            let velocity = VelocityOf(number) + ContinuousUniform.Sample(random, -1000, 1000)
            select At($"stray {number} {i}", number, velocity, [Sbf(DistanceModulus.FromMpc(velocity / 75))]),
        ];

    private static double VelocityOf(int group) => 1500 + 100 * (group % 20);

    private static double ModulusOf(int group) => DistanceModulus.FromMpc(VelocityOf(group) / 75);

    private static Galaxy At(string name, int group, double localVelocity, IEnumerable<Measurement> rows)
    {
        var position = new SkyPosition(10 * (group % 36), 10 * (group / 36));
        double velocity = localVelocity + position.ToVector().Dot(Velocity.LocalGroupMotion);
        return new(name, rows) { Facts = new() { Position = position, Velocity = new(velocity, VelocityFrame.Cmb) } };
    }

    private Measurement Sbf(double modulus) =>
        new(StudentT.Sample(random, modulus, SbfScale, 4), 0.05) { Method = "SBF" };

    private Measurement Tf(int group) => new(StudentT.Sample(random, ModulusOf(group), 0.35, 4), 0.4) { Method = "TF" };
}
