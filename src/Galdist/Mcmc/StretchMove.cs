using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist.Mcmc;

/// <summary>Scales the walker's offset from another by z, whose density is ∝ 1/√z between 1/a and a.</summary>
internal sealed class StretchMove(double a) : Move
{
    private readonly double leastRoot = 1 / Math.Sqrt(a),
        rootRange = Math.Sqrt(a) - 1 / Math.Sqrt(a);

    public override double Propose(
        ReadOnlySpan<double> current,
        Walkers others,
        Random random,
        Span<double> proposal
    ) =>
        (proposal.Length - 1)
        * Math.Log(Stretch(current, others[random.Next(others.Count)], random.NextDouble(), proposal));

    public override string ToString() => Invariant($"stretch (a = {a})");

    /// <summary>Takes all the logarithms in one vector pass: one by one they cost more than the rest.</summary>
    [MethodImpl(Simd.Kernel)]
    internal override void ProposeAll(
        Walkers moving,
        Walkers others,
        RandomStream random,
        Span<double> proposals,
        Span<double> logFactors
    )
    {
        int dimensions = proposals.Length / logFactors.Length;
        random.FillUniform(logFactors);
        for (int i = 0; i < logFactors.Length; i++)
        {
            // One draw has bits enough for both: its whole part picks the anchor, and its fraction gives z.
            double draw = (1 - logFactors[i]) * others.Count;
            int anchor = double.ConvertToIntegerNative<int>(draw);
            logFactors[i] = Stretch(
                moving[i],
                others[anchor],
                draw - anchor,
                proposals.Slice(i * dimensions, dimensions)
            );
        }

        Logarithms.InPlace(logFactors, dimensions - 1);
    }

    /// <summary>Writes the proposal, and returns z.</summary>
    [MethodImpl(Simd.Inline)]
    private double Stretch(
        ReadOnlySpan<double> current,
        ReadOnlySpan<double> anchor,
        double uniform,
        Span<double> proposal
    )
    {
        double root = leastRoot + rootRange * uniform,
            z = root * root;
        for (int i = 0; i < proposal.Length; i++)
        {
            proposal[i] = anchor[i] + z * (current[i] - anchor[i]);
        }

        return z;
    }
}
