using Galdist.Estimation;
using Galdist.Numerics;
using static Galdist.Properties.Generators;

namespace Galdist.Properties;

[Category("Kernel")]
public class OrderingProperties
{
    /// <summary>How many distinct values there are, from all tied to nearly none.</summary>
    private static readonly Arbitrary<int> Levels = Gen.Elements(1, 2, 3, 10, 100, 1_000_000).ToArbitrary();

    private static readonly Arbitrary<int> Seeds = Gen.Choose(0, int.MaxValue - 1).ToArbitrary();

    [Check(Replay = Seed, MaxTest = 20), Category("Long")]
    public Property SelectionEqualsSortingAtEveryLengthAndRank() =>
        Prop.ForAll(Levels, Seeds, (levels, seed) =>
            Enumerable
                .Range(1, 260)
                .All(length => Selects(Values(length, levels, seed + length), Enumerable.Range(0, length)))
        );

    [Check(Replay = Seed)]
    public Property SelectionEqualsSortingInLongAndOrderedInput() => Prop.ForAll(Levels, Seeds, (levels, seed) =>
        {
            float[] values = Values(1000 + seed % 20_000, levels, seed);
            int[] ranks =
            [
                0,
                1,
                values.Length / 6,
                values.Length / 2,
                seed % values.Length,
                values.Length - 2,
                values.Length - 1,
            ];
            return Selects(values, ranks)
                && Selects([.. values.Order()], ranks)
                && Selects([.. values.OrderDescending()], ranks);
        });

    [Check(Replay = Seed, MaxTest = 300)]
    public Property TheMedianIsExactHoweverBadItsFirstGuess() => Prop.ForAll(Levels, Seeds, (levels, seed) =>
        {
            float[] values = Values(1200 + seed % 12_000, levels, seed);
            float[][] shapes =
            [
                values,
                [.. values.Order()],
                [.. values.Select(x => x * x * x)],
                [.. values.Select(x => x * (float.MaxValue / levels))],
            ];
            return shapes.All(shape =>
            {
                float[] sorted = [.. shape.Order()];
                (double lower, double upper) = (sorted[(sorted.Length - 1) / 2], sorted[sorted.Length / 2]);
                return BootstrapKernel.Create(1, shape.Length).Quantile(shape, 0.5) == lower + (upper - lower) / 2;
            });
        });

    [Check(Replay = Seed, MaxTest = 8)]
    public Property TheNetworkSortsEveryLaneAtEveryLength() => Prop.ForAll(Levels, Seeds, (levels, seed) => Enumerable
                .Range(1, 256)
                .Append(257 + seed % 511)
                .Append(BootstrapKernel.MostSorted)
                .All(count =>
                {
                    const int Columns = 32;
                    float[] tile = Values((count + 1) * Columns, levels, seed + count),
                        original = [.. tile];
                    float[] scales = [.. Enumerable.Range(0, count).Select(row => (float)(row % 3 + 1))],
                        shifts = [.. Enumerable.Range(0, count).Select(row => (float)(row % 5))];
                    SortingNetwork.For(count).SortColumns(tile, Columns, scales, shifts);

                    IEnumerable<float> Column(float[] block, int column) =>
                        Enumerable.Range(0, count).Select(row => block[row * Columns + column]);
                    return Enumerable
                        .Range(0, Columns)
                        .All(column =>
                            Column(tile, column)
                                .SequenceEqual(
                                    Column(original, column).Select((x, row) => x * (row % 3 + 1) + row % 5).Order()
                                )
                        );
                }));

    private static float[] Values(int length, int levels, int seed)
    {
        var random = new System.Random(seed);
        return [.. Enumerable.Range(0, length).Select(_ => (float)(random.Next(levels) - levels / 2))];
    }

    private static bool Selects(float[] values, IEnumerable<int> ranks) =>
        Simd.RunPaired<Selection, float, bool>(new(values, ranks));

    private static bool Selects<TLanes>(float[] values, IEnumerable<int> ranks)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        float[] original = [.. values],
            sorted = [.. values.Order()];
        var selector = new Selector<TLanes>(values.Length);
        return ranks.All(rank =>
                selector.Pair(values, rank) == (sorted[rank], sorted[Math.Min(rank + 1, sorted.Length - 1)])
            ) && values.SequenceEqual(original);
    }

    private readonly struct Selection(float[] values, IEnumerable<int> ranks) : IKernel<float, bool>
    {
        public bool Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float> => Selects<TLanes>(values, ranks);
    }
}
