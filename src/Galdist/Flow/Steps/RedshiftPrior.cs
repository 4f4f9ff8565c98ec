using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Consensus;
using Galdist.Consensus.Quadrature;
using Galdist.Numerics;
using static Galdist.Flow.Steps.Units;

namespace Galdist.Flow.Steps;

/// <summary>A t in the distance d, in km/s, from the flow or from a group.</summary>
internal readonly record struct Bump(double Weight, double Mean, double Scale2, int Group);

/// <summary>
/// The distribution of a modulus given a redshift: a mixture of t's in d, each cut at d = 0. Immutable.
/// </summary>
internal sealed class RedshiftPrior
{
    /// <summary>How well the scale of distances is known.</summary>
    public const double ScaleError = 0.015;

    /// <summary>One velocity in a hundred is another object's, and so allows any modulus within some 10 mag.</summary>
    private const double WrongVelocityDensity = 0.01 / 10;

    private readonly Bump[] bumps;
    private readonly (double Height, double Mean, double Spread)[] terms;
    private readonly Peak[] peaks;

    /// <summary>The modulus at d = 1 km/s. The curves count from there, so that no result depends on H0.</summary>
    private readonly double origin;

    public RedshiftPrior(Bump[] bumps, double hubbleConstant)
    {
        (this.bumps, origin) = (bumps, DistanceModulus.FromMpc(1 / hubbleConstant));
        (terms, peaks) = (new (double, double, double)[bumps.Length], new Peak[bumps.Length]);
        (double total, int heaviest) = (0, 0);
        for (int i = 0; i < bumps.Length; i++)
        {
            (total, heaviest) = (total + bumps[i].Weight, bumps[i].Weight > bumps[heaviest].Weight ? i : heaviest);
        }

        for (int i = 0; i < bumps.Length; i++)
        {
            (double weight, double mean, double scale2) = (bumps[i].Weight, bumps[i].Mean, Scale2Of(bumps[i]));
            double mass = Student.Integral(scale2) * Student.Cdf(mean / Math.Sqrt(scale2)),
                middle = (mean + Math.Sqrt(mean * mean + 4 * scale2)) / 2;
            terms[i] = (weight / total / mass / Mag, mean, Student.Nu * scale2);
            peaks[i] = new(Mag * Math.Log(middle), Mag * Math.Min(Math.Sqrt(scale2) / middle, 0.5));
        }

        (peaks[0], peaks[heaviest]) = (peaks[heaviest], peaks[0]);
    }

    public bool HasFewNeighbours { get; init; }

    /// <summary>The group that has more weight than any other, if the groups outweigh the flow; or −1.</summary>
    public int LikelyGroup => bumps.Sum(bump => bump.Weight) > 2 ? bumps.Skip(1).MaxBy(bump => bump.Weight).Group : -1;

    /// <summary>Whether the velocity is so low that the cut at d = 0 takes a fair part of the flow's t.</summary>
    public bool IsCut => bumps[0].Mean < 2 * Math.Sqrt(bumps[0].Scale2);

    /// <summary>The same prior, with every modulus larger by so much.</summary>
    public RedshiftPrior Shifted(double magnitudes) =>
        new(bumps, 1 / DistanceModulus.ToMpc(origin + magnitudes)) { HasFewNeighbours = HasFewNeighbours };

    /// <summary>The chance of so low a velocity at a modulus: the share of the uncut t's beyond it.</summary>
    public double ChanceBeyond(double modulus)
    {
        double d = Math.Exp((modulus - origin) / Mag);
        return bumps.Sum(bump => bump.Weight * Student.Cdf((bump.Mean - d) / Math.Sqrt(Scale2Of(bump))))
            / bumps.Sum(bump => bump.Weight);
    }

    public ShiftedCurve Alone() => Tabulate(x => Vector512.Log(DensityAt(x)), peaks);

    /// <summary>The posterior, given the galaxy's measurements too.</summary>
    public ShiftedCurve With(DirectDistance direct)
    {
        // The product of two peaks lies between them, and is narrower than both.
        Peak own = new(direct.Distance.Modulus - origin, direct.Distance.Error / Student.HalfWidth),
            prior = peaks[0];
        double share = Square(own.Width) / (Square(own.Width) + Square(prior.Width));
        Peak product = new(double.Lerp(own.Centre, prior.Centre, share), prior.Width * Math.Sqrt(share));
        (ShiftedCurve likelihood, Vector512<double> shift) = (direct.Curve, Vector512.Create(origin));
        return Tabulate(
            x => Vector512.Log(DensityAt(x) + Vector512.Create(WrongVelocityDensity)) + likelihood.LogAt(x + shift),
            [product, own, .. peaks]
        );
    }

    private static double Scale2Of(Bump bump) => bump.Scale2 + Square(ScaleError * bump.Mean);

    /// <summary>The density for each magnitude, at moduli that count from the origin.</summary>
    [MethodImpl(Simd.Kernel)]
    private Vector512<double> DensityAt(Vector512<double> x)
    {
        Vector512<double> d = Vector512.Exp(x * (1 / Mag)),
            sum = default;
        foreach ((double height, double mean, double spread) in terms)
        {
            Vector512<double> r = d - Vector512.Create(mean);
            sum += Vector512.Create(height) / Student.Raised(r * r + Vector512.Create(spread));
        }

        return sum * d;
    }

    /// <summary>The prior's tails fall exponentially: as d below the peaks, and as d⁻⁴ above.</summary>
    private ShiftedCurve Tabulate(LogDensity density, Peak[] all)
    {
        (double low, double high) = (double.MaxValue, double.MinValue);
        foreach ((double centre, double width) in all)
        {
            (low, high) = (Math.Min(low, centre - 5 - 20 * width), Math.Max(high, centre + 5 + 20 * width));
        }

        return new(new Curve(density, new Panel(low, high), all[0].Centre, all[0].Width, all.AsSpan(1)), origin);
    }
}
