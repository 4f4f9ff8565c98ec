using Galdist.Flow;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Galdist.Tests.Flow;

/// <summary>The model of docs/distances.md, with all pairs and dense solves. Distances are H0·D, in km/s.</summary>
internal sealed class PlainFlow
{
    private const double Mpc = 75;
    private static readonly double Mag = 5 / Math.Log(10);

    private readonly Cosmology cosmology;
    private readonly Point[] points;
    private readonly Clump[] groups;
    private readonly Normal[] evidence;

    public PlainFlow(Point[] points, Cosmology cosmology)
    {
        (this.points, this.cosmology) = (points, cosmology);
        GroupOf = Link();
        groups = [.. GroupOf.Distinct().Select(k => Gather(k, without: -1))];
        evidence = [.. groups.Select(Evidence)];
        double[] surprises = [.. groups.Select((group, k) => Settle(group, Krige(group.N, group.V, k)).Sigmas)];
        evidence = [.. evidence.Zip(surprises, (one, z) => new Normal(one.Mean, one.StdDev * Math.Max(1, z * z / 4)))];
        Flows = [.. groups.Select((group, k) => Krige(group.N, group.V, k))];
    }

    public int[] GroupOf { get; }

    public Normal[] Flows { get; }

    /// <summary>The density of the modulus, given a direction, a velocity and every point but one.</summary>
    public Func<double, double> Prior(SkyVector n, double v, int without)
    {
        int own = without < 0 ? -1 : GroupOf[without];
        Normal flow = Krige(n, v, own);
        (double mean, double scale2) = (Expected(n, v) + flow.Mean, flow.Variance / 1.3 + Random2(n, v));
        List<(double Weight, double Mean, double Scale2)> bumps = [(1, mean, scale2)];
        for (int k = 0; k < groups.Length; k++)
        {
            double whole = Settle(groups[k], Flows[k]).Distance.Mean,
                closeness = MembersOf(k, without)
                    .Select(one => (one.N - n).Length * whole / (0.3 * Mpc))
                    .Sum(r => r < 4 ? Math.Exp(-r) : 0);
            if (closeness > 0)
            {
                Clump group = Gather(k, without);
                (Normal d, double sigmas) = Settle(group, Flows[k]);
                double likeness = Math.Pow(1 + Sq(v - group.V) / (4 * group.Spread2), -2.5),
                    weight = 5 * closeness * d.Mean / Math.Sqrt(Sq(Math.Max(mean, 0)) + scale2) * likeness;
                if (weight > 0.01 && sigmas < 5)
                {
                    bumps.Add((weight, d.Mean, d.Variance / 1.3 + Sq(0.1 * Mpc * Math.Cbrt(group.Count))));
                }
            }
        }

        var parts = (
            from bump in bumps
            let scale = Math.Sqrt(bump.Scale2 + Sq(0.015 * bump.Mean))
            let aboveZero = StudentT.CDF(0, 1, 4, bump.Mean / scale)
            select (bump.Mean, Scale: scale, Share: bump.Weight / bumps.Sum(any => any.Weight) / aboveZero)
        ).ToArray();
        return mu =>
            parts.Sum(t => t.Share * 0.375 / t.Scale * Math.Pow(1 + Sq((D(mu) - t.Mean) / t.Scale) / 4, -2.5))
            * D(mu)
            / Mag;
    }

    private static double Sq(double x) => x * x;

    private static double Ours(SkyVector n) => n.Dot(Velocity.LocalGroupMotion);

    private static double S(SkyVector n, double v) => Math.Max(v - Ours(n), 0);

    private static double Random2(SkyVector n, double v) => Sq(40 + 130 * Math.Min(S(n, v) / 1500, 1));

    private static double Covariance(SkyVector n, double v, SkyVector m, double w) =>
        Sq(300)
        * n.Dot(m)
        * (Math.Exp(-(S(n, v) * n - S(m, w) * m).Length / 3000) - Math.Exp(-(S(n, v) + S(m, w)) / 3000));

    private double D(double mu) => cosmology.HubbleConstant * Math.Pow(10, mu / 5 - 5);

    private double H(double v) => v > 0 ? cosmology.HubbleConstant * cosmology.LuminosityDistance(v / 299_792.458) : v;

    private double Expected(SkyVector n, double v) => H(v - Math.Exp(-S(n, v) / 3000) * Ours(n));

    private int[] Link()
    {
        double[] rough = [.. points.Select(Rough)];
        int[] group = [.. points.Select(_ => -1)];
        for (int first = 0, count = 0; first < points.Length; first++)
        {
            if (group[first] < 0)
            {
                Spread(first, count++);
            }
        }

        return group;

        void Spread(int i, int number)
        {
            group[i] = number;
            for (int j = 0; j < points.Length; j++)
            {
                (Point a, Point b, double angle) = (points[i], points[j], 0.25 * Mpc / Math.Max(rough[i], rough[j]));
                if (
                    group[j] < 0
                    && (a.N - b.N).Length < Math.Min(angle, 0.3)
                    && Math.Abs(a.V - Ours(a.N) - b.V + Ours(b.N)) < 1000
                    && Math.Abs(a.Mu - b.Mu) < 2.5 * Math.Sqrt(Sq(a.Error) + Sq(b.Error) + Sq(Mag * angle))
                )
                {
                    Spread(j, number);
                }
            }
        }
    }

    private double Rough(Point one)
    {
        (double v, double own) = (one.V - Ours(one.N), 1 / Sq(one.Error));
        double pull = Sq(v / (Mag * 400));
        return v > 1500 ? Math.Exp((own * Math.Log(D(one.Mu)) + pull * Math.Log(H(v))) / (own + pull)) : D(one.Mu);
    }

    private IEnumerable<Point> MembersOf(int k, int without) => points.Where((_, i) => GroupOf[i] == k && i != without);

    private Clump Gather(int k, int without)
    {
        Point[] all = [.. MembersOf(k, without)];
        SkyVector sum = all.Aggregate(default(SkyVector), (total, one) => total + one.N),
            n = 1 / sum.Length * sum;
        double v = all.Average(one => one.V),
            weight = all.Sum(one => 1 / Sq(one.Error)),
            spread2 = (all.Sum(one => Sq(one.V - v)) + 2 * Sq(100)) / (all.Length + 1),
            random2 = Random2(n, v) + (all.Length > 1 ? spread2 / all.Length : 0);
        return new(
            all.Length,
            n,
            v,
            spread2,
            random2,
            all.Sum(one => one.Mu / Sq(one.Error)) / weight,
            1 / weight + Sq(0.03)
        );
    }

    /// <summary>The group's measured distance as a normal, by its tangent at the best guess.</summary>
    private Normal Tangent(Clump group, double mean, double variance)
    {
        double own = Sq(Mag) / group.MuVariance,
            pull = mean > 30 ? Sq(mean) / variance : 0,
            guess = Math.Exp((pull * Math.Log(Math.Max(mean, 30)) + own * Math.Log(D(group.Mu))) / (pull + own));
        return new(guess * (1 + Math.Log(D(group.Mu) / guess)), guess / Math.Sqrt(own));
    }

    private Normal Evidence(Clump group)
    {
        Normal own = Tangent(group, Expected(group.N, group.V), group.Random2 + Sq(200));
        return Normal.WithMeanVariance(own.Mean - Expected(group.N, group.V), own.Variance + 1.5 * group.Random2);
    }

    private (Normal Distance, double Sigmas) Settle(Clump group, Normal flow)
    {
        (double mean, double variance) = (Expected(group.N, group.V) + flow.Mean, flow.Variance + 1.3 * group.Random2);
        Normal own = Tangent(group, mean, variance);
        double gain = variance / (variance + own.Variance);
        return (
            Normal.WithMeanVariance(Math.Max(mean + gain * (own.Mean - mean), 1), gain * own.Variance),
            Math.Abs(own.Mean - mean) / Math.Sqrt(variance + own.Variance)
        );
    }

    private Normal Krige(SkyVector n, double v, int without)
    {
        int[] best =
        [
            .. Enumerable
                .Range(0, groups.Length)
                .Where(k => k != without)
                .OrderByDescending(k => Sq(With(k)) / Between(k, k))
                .Take(32),
        ];
        Vector<double> c = Vector<double>.Build.Dense(best.Length, i => With(best[i])),
            y = Vector<double>.Build.Dense(best.Length, i => evidence[best[i]].Mean),
            w = Matrix<double>.Build.Dense(best.Length, best.Length, (i, j) => Between(best[i], best[j])).Solve(c);
        return Normal.WithMeanVariance(w * y, Math.Max(Covariance(n, v, n, v) - w * c, 0));

        double With(int k) => Covariance(n, v, groups[k].N, groups[k].V);
        double Between(int j, int k) =>
            Covariance(groups[j].N, groups[j].V, groups[k].N, groups[k].V) + (j == k ? evidence[k].Variance : 0);
    }

    internal sealed record Point(SkyVector N, double V, double Mu, double Error);

    private sealed record Clump(
        int Count,
        SkyVector N,
        double V,
        double Spread2,
        double Random2,
        double Mu,
        double MuVariance
    );
}
