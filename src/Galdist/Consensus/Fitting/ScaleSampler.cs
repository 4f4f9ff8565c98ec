using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;
using MathNet.Numerics.Distributions;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// Draws a family's scales. Each move lays eight evenly spaced candidates along its line, with the present point at a
/// random one of them, and picks one by its posterior.
/// </summary>
internal sealed class ScaleSampler(ChainState state, TrueModuli moduli, ScaleMove[][] moves, RandomStream random)
{
    private const int Candidates = FamilyLikelihood.Candidates;

    /// <summary>Keeps a candidate's sums within a float's range. The priors put such a square at 12σ or more.</summary>
    private const float MostSquare = 1e12f;

    private readonly FamilyLikelihood likelihood = new(state, moduli);

    /// <summary>The spacing of each move's candidates, in the logarithm of a scale.</summary>
    private readonly double[][] steps = Array.ConvertAll(moves, family => Array.ConvertAll(family, _ => 0.6));

    /// <summary>The squares of the present scales, and of each candidate's.</summary>
    private readonly double[] squares = new double[Scales.Count];
    private readonly float[] candidates = new float[Candidates * Scales.Count];

    /// <summary>Those of the family that is being drawn.</summary>
    private Priors priors = Priors.Usual;

    /// <summary>The family must be taken out of the true moduli.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Draw(int family, bool adapt)
    {
        priors = state.Data.Families[family].Priors;
        likelihood.Load(family);
        for (int scale = 0; scale < Scales.Count; scale++)
        {
            squares[scale] = Math.Exp(2 * state.LogScales[family][scale]);
        }

        for (int i = 0; i < moves[family].Length; i++)
        {
            if (moves[family][i].Batches.Length == 0)
            {
                DrawFromPrior(state.LogScales[family], (int)moves[family][i].Scale);
                continue;
            }

            Vector512<double> chances = Move(state.LogScales[family], moves[family][i], steps[family][i]);

            // Candidates about one standard deviation apart span the posterior without stepping over it.
            steps[family][i] *= adapt ? Math.Exp(0.25 * (Spread(chances) - 1.1)) : 1;
        }

        state.TakeScales(family);
    }

    [MethodImpl(Simd.Inline)]
    private Vector512<double> LogPrior(int scale, Vector512<double> logs)
    {
        Vector512<double> z = (logs - Vector512.Create(priors.LogMedians[scale])) * (1 / priors.Widths[scale]);
        return -0.5 * z * z;
    }

    /// <summary>The standard deviation of the posterior along a line, in steps.</summary>
    [MethodImpl(Simd.Kernel)]
    private static double Spread(Vector512<double> chances)
    {
        chances /= Vector512.Sum(chances);
        Vector512<double> places = Vector512<double>.Indices,
            fromMean = places - Vector512.Create(Vector512.Dot(chances, places));
        return Math.Sqrt(Vector512.Dot(chances, fromMean * fromMean));
    }

    /// <summary>A scale that no row bears on needs no candidates.</summary>
    private void DrawFromPrior(double[] present, int scale)
    {
        present[scale] = Normal.Sample(random, priors.LogMedians[scale], priors.Widths[scale]);
        squares[scale] = Math.Exp(2 * present[scale]);
    }

    /// <summary>Returns the candidates' chances, up to a factor.</summary>
    [MethodImpl(Simd.Kernel)]
    private Vector512<double> Move(double[] present, ScaleMove move, double step)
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
        if (move.Weight is double weight)
        {
            // A trade shifts the logarithm of the two scales' ratio, with Jacobian 1.
            double other = weight * weight * squares[partner];
            Vector512<double> shrink = Vector512.Create(squares[scale] + other) / (grown + Vector512.Create(other)),
                logShrink = Vector512.Log(shrink) * 0.5;
            logs += logShrink;
            grown *= shrink;
            partnerLogs = Vector512.Create(present[partner]) + logShrink;
            shrunk = shrink * squares[partner];
            posterior = LogPrior(partner, partnerLogs);
        }
        else if (partner != scale)
        {
            partnerLogs = Vector512.Create(present[partner]) + shifts;
            shrunk = grown * (squares[partner] / squares[scale]);
            posterior = LogPrior(partner, partnerLogs);
        }

        Lay(scale, grown, partner, shrunk);
        posterior += LogPrior(scale, logs) + likelihood.LogAt(candidates, move);
        int pick = Pick(posterior, out Vector512<double> chances);
        (present[scale], squares[scale]) = (logs[pick], grown[pick]);
        (present[partner], squares[partner]) = (partnerLogs[pick], shrunk[pick]);
        return chances;
    }

    /// <summary>Sets the candidates, which differ from the present in two squares.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Lay(int scale, Vector512<double> grown, int partner, Vector512<double> shrunk)
    {
        Span<float> both = stackalloc float[2 * Candidates];
        Vector512.MinNative(Vector512.Narrow(grown, shrunk), Vector512.Create(MostSquare)).CopyTo(both);
        for (int i = 0; i < Candidates; i++)
        {
            Span<float> candidate = candidates.AsSpan(i * Scales.Count, Scales.Count);
            for (int other = 0; other < candidate.Length; other++)
            {
                candidate[other] = (float)squares[other];
            }

            (candidate[scale], candidate[partner]) = (both[i], both[Candidates + i]);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private int Pick(Vector512<double> posterior, out Vector512<double> chances)
    {
        Vector256<double> four = Vector256.MaxNative(posterior.GetLower(), posterior.GetUpper());
        Vector128<double> two = Vector128.MaxNative(four.GetLower(), four.GetUpper());
        posterior -= Vector512.Create(double.MaxNative(two[0], two[1]));

        // Below −708 the runtime's exponential leaves its vector path.
        chances = Vector512.Exp(Vector512.MaxNative(posterior, Vector512.Create(-600.0)));
        Span<double> each = stackalloc double[Candidates];
        chances.CopyTo(each);
        double left = random.NextDouble() * Vector512.Sum(chances);
        int pick = 0;
        foreach (double chance in each[..^1])
        {
            pick += (left -= chance) >= 0 ? 1 : 0;
        }

        return pick;
    }
}
