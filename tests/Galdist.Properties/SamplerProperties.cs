using Galdist.Mcmc;
using MathNet.Numerics.LinearAlgebra;
using static Galdist.Properties.Generators;

namespace Galdist.Properties;

public class SamplerProperties
{
    /// <summary>Rounding errors grow along a chain, so the comparison is kept short.</summary>
    private const int Steps = 30;

    private static readonly Gen<(Matrix<double> Map, Vector<double> Shift, int Seed)> AffineMaps =
        from dimensions in Gen.Choose(1, 5)
        from entries in Between(-1, 1).ArrayOf(dimensions * dimensions)
        from scales in Between(-3, 3).ArrayOf(dimensions)
        from shift in Between(-5, 5).ArrayOf(dimensions)
        from seed in Gen.Choose(0, 1_000_000)
        let mixing = Matrix<double>.Build.Dense(dimensions, dimensions, entries)
        where mixing.Svd().S.Minimum() > 0.05
        select (
            mixing.MapIndexed((row, _, entry) => entry * Math.Pow(10, scales[row])),
            Vector<double>.Build.Dense(shift),
            seed
        );

    [Check(Replay = Seed)]
    public Property TheStretchMoveIsAffineInvariant() => Prop.ForAll(AffineMaps.ToArbitrary(), affine =>
        {
            (Matrix<double> map, Vector<double> shift, int seed) = affine;
            Matrix<double> inverse = map.Inverse();
            double[] There(double[] x) => (map * Vector<double>.Build.Dense(x) + shift).ToArray();
            double[] Back(double[] y) => (inverse * (Vector<double>.Build.Dense(y) - shift)).ToArray();
            static double Skewed(double[] x) => x.Sum(value => value - Math.Exp(value));

            string[] names = [.. shift.Select((_, i) => Invariant($"x{i}"))];
            var random = new System.Random(seed);
            double[][] start =
            [
                .. Enumerable.Range(0, 12).Select(_ => Array.ConvertAll(names, _ => random.NextDouble())),
            ];
            Chain plain = new EnsembleSampler(x => Skewed(x.ToArray()), names) { Seed = seed }.Run(
                new EnsembleState(start),
                Steps
            );
            Chain mapped = new EnsembleSampler(y => Skewed(Back(y.ToArray())), names) { Seed = seed }.Run(
                new EnsembleState(start.Select(There)),
                Steps
            );

            return plain.Acceptance.Sum() > 0
                && plain
                    .Flatten()
                    .SelectMany(x => x)
                    .Zip(mapped.Flatten().SelectMany(Back))
                    .All(pair => Math.Abs(pair.First - pair.Second) < 1e-6);
        });
}
