using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;

namespace Galdist.Consensus.Quadrature;

/// <summary>The distribution of Origin + Scale · x, where x follows a curve.</summary>
internal readonly record struct ShiftedCurve(Curve Curve, double Origin, double Scale = 1)
{
    public double Width => Curve.Width * Scale;

    /// <summary>The logarithm of the density at eight rising points.</summary>
    [MethodImpl(Simd.Inline)]
    public Vector512<double> LogAt(Vector512<double> modulus) =>
        Curve.LogAt((modulus - Vector512.Create(Origin)) * (1 / Scale)) - Vector512.Create(LogNorm);

    public double Density(double modulus) => Math.Exp(Curve.DensityLn((modulus - Origin) / Scale)) / Scale;

    public double Cdf(double modulus) => Curve.Cdf((modulus - Origin) / Scale);

    public double Quantile(double probability) => Origin + Scale * Curve.Quantile(probability);

    /// <inheritdoc cref="Curve.DipsBetween"/>
    public bool DipsBetween(double low, double high) =>
        Curve.DipsBetween((low - Origin) / Scale, (high - Origin) / Scale);

    /// <summary>The chance that a draw falls on the less likely side of an independent draw from another.</summary>
    public double LesserChanceAgainst(ShiftedCurve other)
    {
        // The narrower one's nodes resolve both.
        double above = Width <= other.Width ? Mean(other.Cdf) : other.Mean(Cdf);
        return Math.Min(above, 1 - above);
    }

    /// <summary>The logarithm of the integral of the two densities' product.</summary>
    public double LogOverlap(ShiftedCurve other)
    {
        (ShiftedCurve one, double centre, double theirs) = (this, Quantile(0.5), other.Quantile(0.5));
        var range = new Panel(Math.Min(centre, theirs) - 10, Math.Max(centre, theirs) + 10);
        var product = new Curve(x => one.LogAt(x) + other.LogAt(x), range, centre, Width, [new(theirs, other.Width)]);
        return product.LogPeak + Math.Log(product.Total);
    }

    /// <summary>The mean of a function that is smooth on the scale of this distribution.</summary>
    public double Mean(Func<double, double> function)
    {
        (double origin, double scale) = (Origin, Scale);
        return Curve.Mean(x => function(origin + scale * x));
    }

    private double LogNorm { get; } = Math.Log(Curve.Total * Scale);
}
