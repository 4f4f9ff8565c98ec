using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;
using MathNet.Numerics.Distributions;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// What the cells say of the true moduli of galaxies with several families. It ties the lanes together.
/// </summary>
internal sealed class TrueModuli(ChainState state)
{
    /// <summary>
    /// Each galaxy's precision, and that times its mean. Doubles, so that a heavy cell can be taken out again and leave
    /// a light one.
    /// </summary>
    private readonly Vector128<double>[] galaxies = new Vector128<double>[state.Data.GalaxyCount];

    private readonly (int Slot, int Galaxy)[][] links = state.Layout.Links;

    /// <summary>The galaxies with one cell come first.</summary>
    private readonly int firstLinked = state.Data.Cells.TakeWhile(cell => !cell.IsLinked).Count();

    /// <summary>
    /// A draw of each group's modulus. Its cells may be of one family, and are independent only given that, so it is
    /// held while the scales are drawn.
    /// </summary>
    public double[] OfGroups { get; } = new double[state.Data.GroupCount];

    /// <summary>For each linked cell of the family that is taken out, what the galaxy's other cells say.</summary>
    public float[] OthersMeans { get; } = state.Layout.ForCells();

    public float[] OthersVariances { get; } = state.Layout.ForCells();

    /// <summary>Sums all cells afresh, and draws the groups' moduli.</summary>
    public void Reset(Random random)
    {
        Array.Clear(galaxies);
        for (int family = 0; family < links.Length; family++)
        {
            Add(family);
        }

        for (int group = 0; group < OfGroups.Length; group++)
        {
            Vector128<double> sums = galaxies[state.Data.FirstGroup + group];
            OfGroups[group] = Normal.Sample(random, sums[1] / sums[0], 1 / Math.Sqrt(sums[0]));
        }
    }

    [MethodImpl(Simd.Kernel)]
    public void Add(int family)
    {
        Span<Vector128<double>> sums = galaxies;
        ReadOnlySpan<float> precisions = state.Precisions,
            means = state.Means;
        foreach ((int slot, int galaxy) in links[family])
        {
            sums[galaxy] += Terms(precisions[slot], means[slot]);
        }
    }

    /// <summary>Takes a family out. Add it again when its zero points and scales have been drawn.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Remove(int family)
    {
        Span<Vector128<double>> sums = galaxies;
        Span<float> precisions = state.Precisions,
            means = state.Means,
            othersMeans = OthersMeans,
            othersVariances = OthersVariances;
        int firstGroup = state.Data.FirstGroup;
        foreach ((int slot, int galaxy) in links[family])
        {
            Vector128<double> others = sums[galaxy] -= Terms(precisions[slot], means[slot]);
            float variance = 1 / (float)others[0];
            (othersMeans[slot], othersVariances[slot]) =
                galaxy < firstGroup
                    ? ((float)others[1] * variance, variance)
                    : ((float)OfGroups[galaxy - firstGroup], 0);
        }
    }

    /// <summary>Turns a normal for each galaxy into a draw of its modulus, and gives that to its cells.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Draw(Span<float> draws, float[] moduli)
    {
        ReadOnlySpan<Vector128<double>> sums = galaxies;
        for (int galaxy = firstLinked; galaxy < sums.Length; galaxy++)
        {
            Vector128<float> both = Vector128.Narrow(sums[galaxy], sums[galaxy]);
            draws[galaxy] = (both[1] + draws[galaxy] * MathF.Sqrt(both[0])) / both[0];
        }

        foreach ((int, int)[] family in links)
        {
            foreach ((int slot, int galaxy) in family)
            {
                moduli[slot] = draws[galaxy];
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private static Vector128<double> Terms(float precision, float mean) =>
        Vector128.Create(1, (double)mean) * precision;
}
