using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// Draws a family's scales. Each move lays eight evenly spaced candidates along its line, with the present point at a
/// random one of them, and picks one by its posterior.
/// </summary>
internal sealed class ScaleSampler(ChainState state, TrueModuli moduli, ScaleMove[][] moves, RandomStream random)
{
    private const int Candidates = 8;

    /// <summary>Keeps a candidate's sums within a float's range. The priors put such a square at 12σ or more.</summary>
    private const double MostSquare = 1e12;

    private readonly FamilyLikelihood likelihood = new(state);

    /// <summary>The spacing of each move's candidates, in the logarithm of a scale.</summary>
    private readonly double[][] steps = Array.ConvertAll(moves, family => Array.ConvertAll(family, _ => 0.6));

    /// <summary>The squares of the present scales, and of each candidate's.</summary>
    private readonly double[] squares = new double[Scales.Count];
    private readonly LaneScales[] candidates = new LaneScales[Candidates];

    [MethodImpl(Simd.Kernel)]
    public void Draw(int family, bool adapt)
    {
        likelihood.Load(family, moduli);
        for (int scale = 0; scale < Scales.Count; scale++)
        {
            squares[scale] = Math.Exp(2 * state.LogScales[family][scale]);
        }

        for (int i = 0; i < moves[family].Length; i++)
        {
            double spread = Move(state.LogScales[family], moves[family][i], steps[family][i]);

            // Candidates about one standard deviation apart span the posterior without stepping over it.
            steps[family][i] *= adapt ? Math.Exp(0.25 * (spread - 1.1)) : 1;
        }

        state.TakeScales(family);
        moduli.Add(family);
    }

    [MethodImpl(Simd.Inline)]
    private static Vector512<double> LogPrior(int scale, Vector512<double> logs)
    {
        Vector512<double> z = (logs - Vector512.Create(Priors.LogMedians[scale])) * (1 / Priors.Widths[scale]);
        return -0.5 * z * z;
    }

    /// <summary>Returns the standard deviation of the posterior along the line, in steps.</summary>
    [MethodImpl(Simd.Kernel)]
    private double Move(double[] present, ScaleMove move, double step)
    {
        // A move without a partner has itself in that place.
        int scale = (int)move.Scale,
            partner = (int)(move.Partner ?? move.Scale);
        Vector512<double> places = Vector512<double>.Indices - Vector512.Create((double)random.Next(Candidates)),
            shifts = places * (step * (0.7 + 0.6 * random.NextDouble())),
            logs = Vector512.Create(present[scale]) + shifts,
            grown = Vector512.Exp(2 * shifts) * squares[scale],
            partnerLogs = logs,
            shrunk = grown,
            posterior = default;
        if (partner != scale)
        {
            // A trade shifts the logarithm of the two scales' ratio, with Jacobian 1.
            double other = move.Weight * move.Weight * squares[partner];
            Vector512<double> shrink = Vector512.Create(squares[scale] + other) / (grown + Vector512.Create(other)),
                logShrink = Vector512.Log(shrink) * 0.5;
            logs += logShrink;
            grown *= shrink;
            partnerLogs = Vector512.Create(present[partner]) + logShrink;
            shrunk = shrink * squares[partner];
            posterior = LogPrior(partner, partnerLogs);
        }

        posterior += LogPrior(scale, logs);
        if (move.Batches.Length > 0)
        {
            Lay(scale, grown, partner, shrunk);
            posterior += likelihood.LogAt(candidates, move);
        }

        int pick = Pick(posterior, out Vector512<double> chances);
        (present[scale], squares[scale]) = (logs[pick], grown[pick]);
        (present[partner], squares[partner]) = (partnerLogs[pick], shrunk[pick]);
        Vector512<double> fromMean = places - Vector512.Create(Vector512.Dot(chances, places));
        return Math.Sqrt(Vector512.Dot(chances, fromMean * fromMean));
    }

    /// <summary>Sets the candidates, which differ from the present in two squares.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Lay(int scale, Vector512<double> grown, int partner, Vector512<double> shrunk)
    {
        Span<float> own = stackalloc float[Scales.Count];
        for (int i = 0; i < own.Length; i++)
        {
            own[i] = (float)squares[i];
        }

        for (int i = 0; i < Candidates; i++)
        {
            own[scale] = (float)double.MinNative(grown[i], MostSquare);
            own[partner] = (float)double.MinNative(shrunk[i], MostSquare);
            candidates[i] = new LaneScales(own[0], own[1], own[2], own[3], own[4], own[5]);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private int Pick(Vector512<double> posterior, out Vector512<double> chances)
    {
        double highest = posterior[0];
        for (int i = 1; i < Candidates; i++)
        {
            highest = double.MaxNative(highest, posterior[i]);
        }

        // Below −708 the runtime's exponential leaves its vector path.
        chances = Vector512.Exp(Vector512.MaxNative(posterior - Vector512.Create(highest), Vector512.Create(-600.0)));
        chances /= Vector512.Sum(chances);
        int pick = 0;
        for (double left = random.NextDouble(); pick < Candidates - 1 && (left -= chances[pick]) >= 0;)
        {
            pick++;
        }

        return pick;
    }
}
