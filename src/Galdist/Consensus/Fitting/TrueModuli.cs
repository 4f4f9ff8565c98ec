using System.Runtime.CompilerServices;
using Galdist.Numerics;
using MathNet.Numerics.Distributions;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// What the cells say of the true moduli of galaxies with several families. It ties the lanes together.
/// </summary>
internal sealed class TrueModuli(ChainState state)
{
    /// <summary>Doubles, so that a heavy cell can be taken out again and leave a light one.</summary>
    private readonly (double Precision, double Sum)[] galaxies = new (double, double)[state.Data.GalaxyCount];

    /// <summary>Each family's linked cells.</summary>
    private readonly Link[][] links = Array.ConvertAll(state.Data.Families, family => LinksOf(state.Data, family));

    /// <summary>
    /// A draw of each group's modulus. Its cells may be of one family, and are independent only given that, so it is
    /// held while the scales are drawn.
    /// </summary>
    public double[] OfGroups { get; } = new double[state.Data.GroupCount];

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
            (double precision, double sum) = galaxies[state.Data.FirstGroup + group];
            OfGroups[group] = Normal.Sample(random, sum / precision, 1 / Math.Sqrt(precision));
        }
    }

    [MethodImpl(Simd.Kernel)]
    public void Add(int family)
    {
        ReadOnlySpan<float> precisions = state.Precisions,
            means = state.Means;
        foreach ((int slot, int galaxy) in links[family])
        {
            galaxies[galaxy].Precision += precisions[slot];
            galaxies[galaxy].Sum += (double)precisions[slot] * means[slot];
        }
    }

    /// <summary>Takes a family out, and gives each of its linked cells what the galaxy's others say.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Remove(int family, float[] othersMeans, float[] othersVariances)
    {
        Span<float> precisions = state.Precisions,
            means = state.Means;
        int firstGroup = state.Data.FirstGroup;
        foreach ((int slot, int galaxy) in links[family])
        {
            double others = 1 / (galaxies[galaxy].Precision -= precisions[slot]),
                sum = galaxies[galaxy].Sum -= (double)precisions[slot] * means[slot];
            (othersMeans[slot], othersVariances[slot]) =
                galaxy < firstGroup
                    ? ((float)(sum * others), (float)others)
                    : ((float)OfGroups[galaxy - firstGroup], 0);
        }
    }

    /// <summary>Gives each linked cell a draw of its galaxy's modulus, from a normal for each galaxy.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Draw(ReadOnlySpan<float> normals, float[] moduli)
    {
        foreach (Link[] family in links)
        {
            foreach ((int slot, int galaxy) in family)
            {
                (double precision, double sum) = galaxies[galaxy];
                moduli[slot] = ((float)sum + normals[galaxy] * MathF.Sqrt((float)precision)) / (float)precision;
            }
        }
    }

    private static Link[] LinksOf(FitData data, FitFamily family) =>
        Array.ConvertAll(family.Cells.FindAll(cell => data.Cells[cell].IsLinked).ToArray(), cell => new Link(
            data.Layout.CellSlots[cell],
            data.Cells[cell].Galaxy
        ));

    private readonly record struct Link(int Slot, int Galaxy);
}
