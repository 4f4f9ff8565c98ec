using Galdist.Consensus.Fitting;
using MathNet.Numerics.Distributions;

namespace Galdist.Tests.Consensus;

/// <summary>
/// Stage 1 in the symbols of consensus-model.md, for reading and not for speed. The constructor writes the joint density
/// as a product of factors. An unknown's conditional is the product of those that name it, and Metropolis steps draw
/// from that. Nothing is integrated out, and the t's stay t's.
/// </summary>
/// <remarks>
/// It shares only its input with the fast sampler: the rows that count, their ε and ε̄, the sources that have a c,
/// and the groups with their depths.
/// </remarks>
internal sealed class PlainSampler
{
    private readonly Random random = new(1);
    private readonly List<Move> moves = [];

    /// <param name="data">The rows.</param>
    /// <param name="priors">Each family's priors.</param>
    /// <param name="ν">The degrees of freedom of every t.</param>
    public PlainSampler(FitData data, FamilyPriors[] priors, double ν)
    {
        Unknown[] μ = Unknowns(data.GalaxyCount),
            u = Unknowns(data.Cells.Length),
            b = B = Unknowns(data.Families.Length),
            c = C = Unknowns(data.Sources.Count);
        LogScales = Array.ConvertAll(b, _ => Unknowns(6));
        Unknown ω = LogOmega = Unknowns(1)[0];

        // μ is flat. 1/ω² is gamma of shape 1 and rate 0.08², here with the Jacobian of its logarithm.
        Factor(() => -2 * ω.Value - 0.08 * 0.08 / ω.Square, ω);
        Array.ForEach(c, cj => Factor(() => LogNormalDensity(cj.Value, ω.Square), cj, ω));
        foreach ((int m, FamilyPriors prior) in priors.Index())
        {
            Factor(() => LogNormalDensity(b[m].Value, prior.ZeroPoint * prior.ZeroPoint), b[m]);
            foreach ((Unknown scale, double median, double sd) in LogScales[m].Zip(prior.Medians, prior.Widths))
            {
                Factor(() => LogNormalDensity(scale.Value - Math.Log(median), sd * sd), scale);
            }
        }

        foreach ((FitCell cell, Unknown ugm) in data.Cells.Zip(u))
        {
            (Unknown μg, Unknown bm, Unknown[] of) = (μ[cell.Galaxy], b[cell.Family], LogScales[cell.Family]);
            (Unknown τ, Unknown ρ, Unknown τ0) = (of[0], of[1], of[2]);
            (Unknown k, Unknown s, Unknown s0) = (of[3], of[4], of[5]);
            double εBar = cell.TypicalError;
            double Shared() =>
                cell.Depth * cell.Depth + (εBar > 0 ? τ.Square + ρ.Square * εBar * εBar : τ0.Square);
            Factor(() => LogT(ugm.Value, Shared()), εBar > 0 ? [ugm, τ, ρ] : [ugm, τ0]);

            // y = μ_g + b_m + c_j + u_gm + e_i
            foreach (FitRow row in data.Rows[cell.Start..cell.End])
            {
                (double y, double ε) = (row.Modulus, row.Error);
                Unknown cj = row.Source < 0 ? new() : c[row.Source];
                double E() => y - μg.Value - bm.Value - cj.Value - ugm.Value;
                double Own() => 0.02 * 0.02 + (ε > 0 ? k.Square * ε * ε + s.Square : s0.Square);
                Factor(() => LogT(E(), Own()), ε > 0 ? [μg, bm, cj, ugm, k, s] : [μg, bm, cj, ugm, s0]);
            }
        }

        // The data fix only sums of these terms, so one alone can hardly move. These steps trade one for others.
        moves.Add(new(b, μ));
        moves.AddRange(μ.Select((μg, g) => new Move([μg], u[data.FirstCell[g]..data.FirstCell[g + 1]])));
        foreach ((FitFamily family, Unknown bm) in data.Families.Zip(b))
        {
            moves.Add(new([bm], [.. family.Cells.Select(cell => u[cell])]));
            moves.Add(new([bm], [.. family.Sources.Select(j => c[j])]));
        }

        double LogT(double x, double scale2) =>
            -Math.Log(scale2) / 2 - (ν + 1) / 2 * Math.Log(1 + x * x / (ν * scale2));
    }

    /// <summary>For each family, the logarithms of τ, ρ, τ₀, k, s and s₀.</summary>
    public Unknown[][] LogScales { get; }

    public Unknown[] B { get; }

    public Unknown[] C { get; }

    public Unknown LogOmega { get; }

    /// <param name="adapt">Whether to tune the steps, which only burn-in may do.</param>
    public void Sweep(bool adapt)
    {
        foreach (Move move in moves)
        {
            double before = move.LogConditional(),
                step = Normal.Sample(random, 0, move.Width);
            move.Shift(step);
            bool isAccepted = Math.Log(random.NextDouble()) < move.LogConditional() - before;
            move.Shift(isAccepted ? 0 : -step);
            move.Width *= adapt ? Math.Exp(isAccepted ? 0.06 : -0.04) : 1;
        }
    }

    private static double LogNormalDensity(double x, double variance) => -(Math.Log(variance) + x * x / variance) / 2;

    private static void Factor(Func<double> logDensity, params Unknown[] named) =>
        Array.ForEach(named, unknown => unknown.Factors.Add(logDensity));

    /// <summary>New unknowns, each with a step of its own.</summary>
    private Unknown[] Unknowns(int count)
    {
        Unknown[] unknowns = [.. Enumerable.Range(0, count).Select(_ => new Unknown())];
        moves.AddRange(unknowns.Select(unknown => new Move([unknown], [])));
        return unknowns;
    }

    /// <summary>The sd of b; and of each scale, the median and the sd of the logarithm.</summary>
    internal sealed record FamilyPriors(double ZeroPoint, double[] Medians, double[] Widths);

    /// <summary>A term of the model, or the logarithm of a scale.</summary>
    internal sealed class Unknown
    {
        public double Value
        {
            get;
            set => (field, Square) = (value, Math.Exp(2 * value));
        }

        /// <summary>The square of the scale whose logarithm this is.</summary>
        public double Square { get; private set; } = 1;

        public List<Func<double>> Factors { get; } = [];
    }

    /// <summary>A step that adds an amount to some unknowns, and takes it from others.</summary>
    private sealed class Move(Unknown[] up, Unknown[] down)
    {
        public double Width { get; set; } = 0.1;

        private Func<double>[] Factors => field ??= [.. up.Concat(down).SelectMany(one => one.Factors).Distinct()];

        public double LogConditional() => Factors.Sum(factor => factor());

        public void Shift(double step)
        {
            Array.ForEach(up, unknown => unknown.Value += step);
            Array.ForEach(down, unknown => unknown.Value -= step);
        }
    }
}
